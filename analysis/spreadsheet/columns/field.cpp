#include "analysis/spreadsheet/columns/field.hpp"

#include <algorithm>
#include <array>

#include "analysis/spreadsheet/text/words.hpp"
#include "analysis/spreadsheet/units/currencies.hpp"
#include "parser/text/characters.hpp"

namespace graphcal::spreadsheet {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

bool means_missing(std::string_view word) {
    return word.find_first_not_of("-?=") == std::string_view::npos ||
           is_among(word, {"n/a", "n.a.", "na", "#n/a", "nan", "null", "tbd", "tbc", "todo", "#name?"}) ||
           (word.starts_with('#') && (word.ends_with('!') || word.starts_with("###")));
}

// Takes `12`, `1,234.5`, `1 234,5` or `1'234` from the start, without its spaces and apostrophes.
std::string take_digits(std::string_view& text) {
    std::string digits;
    for (; !text.empty(); text.remove_prefix(1)) {
        const char c = text.front();
        const size_t group = std::min(text.find_first_not_of(decimal_digits, 1), text.size()) - 1;
        if (is_digit(c) || c == '.' || c == ',') {
            digits += c;
        } else if ((c != ' ' && c != '\'') || group != 3 || digits.empty()) {
            break;
        }
    }
    return digits;
}

std::string take_exponent(std::string_view& text) {
    const size_t first = text.find_first_of("+-", 1) == 1 ? 2 : 1;
    if (text.find_first_of("eE") != 0 || first >= text.size() || !is_digit(text[first])) return {};
    const std::string_view exponent = text.substr(0, text.find_first_not_of(decimal_digits, first));
    text.remove_prefix(exponent.size());
    return std::string(exponent);
}

// Takes a sign, and the space beside it, from either end of a text.
bool take_start(std::string_view& text, std::string_view sign) {
    const bool there = text.starts_with(sign);
    if (there) text.remove_prefix(sign.size() + (text.substr(sign.size()).starts_with(' ') ? 1 : 0));
    return there;
}

bool take_end(std::string_view& text, char sign) {
    const bool there = text.ends_with(sign);
    if (there) text.remove_suffix(1);
    if (there && text.ends_with(' ')) text.remove_suffix(1);
    return there;
}

// Accountants write a negative number as `(12)` or `12-`, with the currency inside or outside, and zero as
// a dash. `12,-` is a round sum.
bool read_number(Field& field, UnitCatalog& units) {
    std::string_view text = field.text;
    // `1/s` is a unit.
    if (text.starts_with("1/")) return false;
    std::string_view currency = leading_currency(text);
    take_start(text, currency);
    const bool enclosed = take_start(text, "(");
    int minuses = enclosed ? 1 : 0;
    if (!take_start(text, "+") && take_start(text, "-")) ++minuses;
    if (currency.empty()) take_start(text, currency = leading_currency(text));
    field.digits = take_digits(text);
    field.exponent = take_exponent(text);
    if (field.digits.ends_with('.') || field.digits.ends_with(',')) {
        if (take_start(text, "--") || take_start(text, "-")) field.digits.pop_back();
    }
    take_start(text, " ");
    if (enclosed && !take_start(text, ")") && !take_end(text, ')')) return false;
    if (take_end(text, '-') || take_start(text, "- ")) ++minuses;
    if (field.digits.empty() && field.exponent.empty() && minuses == 1 && !enclosed &&
        (currency.empty() ? !currency_named(text).empty()
                          : text.find_first_not_of('?') == std::string_view::npos)) {
        field.digits = "0";
        minuses = 0;
        if (!currency.empty()) text = {};
    }
    field.negative = minuses == 1;
    if (minuses > 1 || (!plain_number(field, '.') && !plain_number(field, ','))) return false;
    if (text.empty() && currency.empty()) return true;
    if (!text.empty() && is_digit(text.front())) return false;
    // `$12 CAD` says which dollar it is.
    if (currency == "$" && !currency_named(text).empty()) currency = {};
    if (!currency.empty() && !text.empty() && !text.starts_with('/') && !text.starts_with("per "))
        return false;
    field.spelt_unit = std::string(currency_named(currency))
                           .append(currency.empty() || text.empty() ? "" : " ")
                           .append(text);
    field.unit = units.find(field.spelt_unit);
    return field.unit != nullptr;
}

// Numbers with at most one word after each, as in `about 5 hp`, `1 h 30 min` or `10-20`. Names are not:
// `2nd`, `6061-T6`, `12 V pump`.
bool looks_numeric(std::string_view text) {
    const std::string lower = lower_case(text);
    if (names_period(text)) return true;
    // A duration in ISO 8601.
    if (text.starts_with('P') && text.size() > 3 && !is_digit(text.back()) &&
        text.find('T') < text.size() - 2 && is_digit(text[text.find('T') + 1]) &&
        text.find_first_not_of("0123456789.DTHMS", 1) == std::string_view::npos)
        return true;
    std::string_view rest = lower;
    for (bool more = true; more;) {
        const std::string_view currency = leading_currency(text.substr(text.size() - rest.size()));
        more = !currency.empty() && take_start(rest, rest.substr(0, currency.size()));
        for (const std::string_view sign :
             {"<",       ">",       "≤",   "≥",   "=",    "~",    "≈",    "±",    "+",
              "/",       "-",       "(",   ".",   "'",    "ø",    "Ø",    "⌀",    "about ",
              "approx.", "approx ", "ca.", "ca ", "max ", "max.", "min ", "min.", "up to "})
            more = take_start(rest, sign) || more;
    }
    if (rest.empty() || !is_digit(rest.front())) return false;
    const size_t digits = std::min(rest.find_first_not_of(decimal_digits), rest.size());
    if (is_among(rest.substr(digits, rest.find(' ') - digits), {"st", "nd", "rd", "th"})) return false;
    if (rest.size() > digits + 1 && rest[digits] == '-' && is_letter(rest[digits + 1])) return false;
    rest = rest.substr(0, rest.find(" ("));
    for (size_t words = 0; !rest.empty();) {
        const std::string_view word = rest.substr(0, rest.find(' '));
        take_start(rest, word);
        if (word.find_first_of(decimal_digits) != std::string_view::npos) {
            words = word.find_first_not_of("0123456789.,:/-") == std::string_view::npos ? 0 : 1;
        } else if (!is_among(word, {"max", "min", "typ", "est", "each", "to", "x", "×", "-", "±", "+/-",
                                    "deg", "°", "sq", "cu"}) &&
                   ++words > 1) {
            return false;
        }
    }
    return true;
}

// In India, `12,34,567` is `1,234,567`.
std::string in_groups_of_three(std::string digits) {
    const size_t whole = std::min(digits.find('.'), digits.size());
    if (whole < 8) return digits;
    for (size_t at = 0; at < whole; ++at) {
        if ((digits[at] == ',') != (at > 0 && whole - at >= 4 && (whole - at) % 3 == 1)) return digits;
    }
    if (whole % 3 == 1) return digits;
    std::erase(digits, ',');
    for (size_t at = std::min(digits.find('.'), digits.size()); at > 3;) digits.insert(at -= 3, ",");
    return digits;
}

}  // namespace

Field read_field(std::string text, UnitCatalog& units) {
    Field field{std::move(text)};
    const std::string word = lower_case(field.text);
    if (means_missing(word)) return field;
    if (is_among(word, {"true", "yes", "false", "no"})) {
        field.kind = Field::Kind::Flag;
        field.negative = word == "false" || word == "no";
    } else if (read_number(field, units)) {
        field.kind = Field::Kind::Number;
    } else if (std::optional<DateReadings> date = read_date(field.text)) {
        field.kind = Field::Kind::Time;
        field.date = std::move(*date);
    } else {
        field.kind = looks_numeric(field.text) && units.find(field.text) == nullptr ? Field::Kind::Unreadable
                                                                                    : Field::Kind::Text;
    }
    return field;
}

std::optional<std::string> plain_number(const Field& field, char decimal_mark) {
    const std::string regrouped = in_groups_of_three(field.digits);
    const std::string_view digits = regrouped;
    const size_t mark = std::min(digits.find(decimal_mark), digits.size());
    const std::string_view fraction = digits.substr(std::min(mark + 1, digits.size()));
    if (fraction.find_first_not_of(decimal_digits) != std::string_view::npos) return std::nullopt;
    const bool grouped = digits.substr(0, mark).find_first_not_of(decimal_digits) != std::string_view::npos;
    std::string whole;
    for (size_t at = 0; at < mark; ++at) {
        const bool ends_group = grouped && (mark - at) % 4 == 0;
        if (is_digit(digits[at]) == ends_group || (grouped && at == 0 && (ends_group || digits[0] == '0')))
            return std::nullopt;
        if (!ends_group && (!whole.empty() || digits[at] != '0')) whole += digits[at];
    }
    if (mark == 0 && fraction.empty()) return std::nullopt;
    std::string number = (field.negative ? "-" : "") + (whole.empty() ? "0" : whole);
    if (mark < digits.size()) number.append(".").append(fraction.empty() ? "0" : fraction);
    return number + field.exponent;
}

}  // namespace graphcal::spreadsheet
