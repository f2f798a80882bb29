// `1,5` may well be two cells or two arguments. So a comma is only blamed if its line has a fault, and
// has none when the number is read as one.

#include "analysis/model/lowering/decimal_commas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "parser/incremental/declaration_parser.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

struct CommaNumber {
    Span span;
    Span line;
    /// With a decimal point, if the comma could be one.
    std::string as_decimal;
    /// With `_`, if the commas could group thousands.
    std::string as_grouped;
};

bool only_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

// `12,345,678` with `_` for each separator; empty if it is not in such groups.
std::string regrouped(std::string_view whole, char separator) {
    const size_t first = whole.find(separator);
    if (first > 3 || whole.front() == '0' || !only_digits(whole.substr(0, first))) return {};
    std::string result(whole);
    for (size_t at = first; at < whole.size(); at += 4) {
        if (whole[at] != separator || at + 4 > whole.size() || !only_digits(whole.substr(at + 1, 3)))
            return {};
        result[at] = '_';
    }
    return result;
}

void read_both_ways(std::string_view text, CommaNumber& number) {
    const size_t comma = text.find(',');
    const std::string_view whole = text.substr(0, comma);
    const std::string digits = only_digits(whole) ? std::string(whole) : regrouped(whole, '.');
    if (!digits.empty() && text.find_first_of(",.", comma + 1) == std::string_view::npos)
        number.as_decimal = fmt::format("{}.{}", digits, text.substr(comma + 1));
    const size_t point = std::min(text.find('.'), text.size());
    const std::string grouped = regrouped(text.substr(0, point), ',');
    if (!grouped.empty() && text.find(',', point) == std::string_view::npos)
        number.as_grouped = fmt::format("{}{}", grouped, text.substr(point));
}

void find_comma_numbers(std::string_view text, Span line, std::vector<CommaNumber>& found) {
    const std::string_view code = text.substr(0, line.end);
    int subscripts = 0;
    for (Token token = next_token(code, line.start); token.kind != TokenKind::End;
         token = next_token(code, token.span.end)) {
        subscripts += token.is("[") ? 1 : token.is("]") ? -1 : 0;
        if (token.kind != TokenKind::Number || subscripts > 0) continue;
        CommaNumber number{token.span, line};
        while (code.substr(token.span.end, 1).find_first_of(",.") == 0 &&
               only_digits(code.substr(token.span.end + 1, 1)))
            token = next_token(code, token.span.end + 1);
        number.span.end = token.span.end;
        if (number.span.of(code).find(',') == std::string_view::npos) continue;
        read_both_ways(number.span.of(code), number);
        // Before a unit, a number needs its point.
        if (!number.as_grouped.empty() && number.as_grouped.find_first_of(".eE") == std::string::npos &&
            next_token(code, token.span.end).kind == TokenKind::Word)
            number.as_grouped += ".0";
        if (!number.as_decimal.empty() || !number.as_grouped.empty()) found.push_back(std::move(number));
    }
}

// A stray character, such as the non-breaking space that often follows the number, has its own remedy.
bool could_be_of_a_comma(const Diagnostic& fault) {
    return fault.code != Code::P006;
}

Diagnostic blame(const CommaNumber& number, std::string_view written, Code code) {
    Diagnostic diagnostic{.code = code, .span = number.span};
    const auto& [span, line, decimal, grouped] = number;
    diagnostic.message =
        grouped.empty() ? fmt::format("`{}` has a decimal comma; write `{}`, with a point", written, decimal)
        : decimal.empty()
            ? fmt::format("a comma cannot group the digits of `{}`; write `{}`", written, grouped)
            : fmt::format("`{}` has a decimal comma, or one that groups digits; write `{}` or `{}`", written,
                          decimal, grouped);
    // A wrong guess would be off by a factor of a thousand, so each of two readings says what it takes the
    // comma for.
    const bool is_unclear = !decimal.empty() && !grouped.empty();
    for (const std::string* reading : {&grouped, &decimal}) {
        const std::string_view comma =
            reading == &grouped ? ", if the comma groups thousands" : ", if it is a decimal comma";
        if (!reading->empty())
            diagnostic.fixes.push_back(
                {fmt::format("Replace with `{}`{}", *reading, is_unclear ? comma : ""), {{span, *reading}}});
    }
    return diagnostic;
}

}  // namespace

void explain_decimal_commas(const SyntaxTree& tree, std::vector<Diagnostic>& faults,
                            const std::function<std::vector<Diagnostic>(const SyntaxTree&)>& faults_of) {
    const std::string_view text = tree.text;
    std::map<Offset, Code> faulty_places;
    for (const Diagnostic& fault : faults) {
        if (could_be_of_a_comma(fault)) faulty_places.emplace(fault.span.start, fault.code);
    }
    std::vector<CommaNumber> numbers;
    std::optional<Span> line;
    for (const auto& [at, code] : faulty_places) {
        if (line && line->touches(at)) continue;
        line = {static_cast<Offset>(text.substr(0, at).find_last_of("\r\n") + 1),
                static_cast<Offset>(std::min(text.find_first_of("\r\n", at), text.size()))};
        find_comma_numbers(text, *line, numbers);
    }
    if (numbers.empty()) return;

    std::string trial(text);
    for (const CommaNumber& number : numbers)
        trial.replace(number.span.start, number.span.size(), "1." + std::string(number.span.size() - 2, '0'));
    std::set<Offset> remaining;
    for (const Diagnostic& fault : faults_of(*parse_declaration(trial, &tree))) {
        if (could_be_of_a_comma(fault)) remaining.insert(fault.span.start);
    }
    std::erase_if(numbers, [&](const CommaNumber& number) {
        const auto next = remaining.lower_bound(number.line.start);
        return next != remaining.end() && number.line.touches(*next);
    });
    std::erase_if(faults, [&](const Diagnostic& fault) {
        const auto next = std::partition_point(
            numbers.begin(), numbers.end(),
            [&](const CommaNumber& number) { return number.line.end < fault.span.start; });
        return could_be_of_a_comma(fault) && next != numbers.end() && next->line.touches(fault.span.start);
    });
    for (const CommaNumber& number : numbers)
        faults.push_back(
            blame(number, number.span.of(text), faulty_places.lower_bound(number.line.start)->second));
}

}  // namespace graphcal
