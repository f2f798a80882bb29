#include "analysis/spreadsheet/columns/field.hpp"

#include <algorithm>
#include <array>

#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "parser/text/characters.hpp"

namespace graphcal::spreadsheet {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

bool means_missing(std::string_view word) {
    return word.find_first_not_of("-?=") == std::string_view::npos ||
           is_among(word, {"n/a", "n.a.", "na", "#n/a", "nan", "null", "tbd", "tbc", "todo", "#name?"}) ||
           (word.starts_with('#') && word.ends_with('!'));
}

bool is_unclear_date(std::string_view text) {
    const std::string_view date = text.substr(0, text.find(' '));
    if (date.find_first_not_of("0123456789/.-") != std::string_view::npos || !is_digit(date.front()))
        return false;
    // `1.2.3` numbers an item.
    return std::count_if(date.begin(), date.end(), [](char c) { return !is_digit(c); }) == 2 &&
           (date.size() > 7 || date.find('.') == std::string_view::npos);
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

// Accountants write a negative number as `(12)` or `12-`.
bool read_number(Field& field, UnitCatalog& units) {
    std::string_view text = field.text;
    // `1/s` is a unit.
    if (text.starts_with("1/")) return false;
    const auto take = [&](std::string_view sign) {
        const bool there = text.starts_with(sign);
        if (there) text.remove_prefix(sign.size() + (text.substr(sign.size()).starts_with(' ') ? 1 : 0));
        return there;
    };
    if ((text.ends_with(')') && take("(")) || (text.ends_with('-') && !text.starts_with('-'))) {
        text.remove_suffix(1);
        field.negative = true;
    } else if (!take("+")) {
        field.negative = take("-");
    }
    std::string_view unit;
    for (const std::string_view currency : {"$", "€", "£", "¥"}) {
        if (unit.empty() && take(currency)) unit = currency;
    }
    if (!unit.empty() && !field.negative) field.negative = take("-");
    field.digits = take_digits(text);
    field.exponent = take_exponent(text);
    if (!plain_number(field, '.') && !plain_number(field, ',')) return false;
    take(" ");
    if (text.empty() && unit.empty()) return true;
    if (!text.empty() && (!unit.empty() || is_digit(text.front()))) return false;
    field.unit = units.find(std::string(unit.empty() ? text : unit));
    return field.unit != nullptr;
}

}  // namespace

Field read_field(std::string text, UnitCatalog& units) {
    // With the year first, a date has only one reading.
    if (text.size() >= 10 && is_digit(text[0]) && text[4] == '/' && text[7] == '/') text[4] = text[7] = '-';
    Field field{std::move(text)};
    const std::string word = lower_case(field.text);
    if (means_missing(word)) return field;
    if (is_among(word, {"true", "yes", "false", "no"})) {
        field.kind = Field::Kind::Flag;
        field.negative = word == "false" || word == "no";
    } else if (read_number(field, units)) {
        field.kind = Field::Kind::Number;
    } else if (parse_time(field.text, TimeSyntax::Loose)) {
        field.kind = Field::Kind::Time;
    } else {
        field.kind = is_unclear_date(field.text) ? Field::Kind::UnclearDate : Field::Kind::Text;
    }
    return field;
}

std::optional<std::string> plain_number(const Field& field, char decimal_mark) {
    const std::string_view digits = field.digits;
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
