// Numbers, texts and lists as other languages write them.

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "parser/recovery/habits/habit.hpp"

namespace graphcal {
namespace {

// Moving the point does not round, as a division would.
std::string hundredth_of(std::string_view number) {
    std::string digits(number);
    std::erase(digits, '_');
    if (const size_t mark = digits.find_first_of("eE"); mark != std::string::npos) {
        std::int16_t power = 0;
        std::from_chars(digits.data() + mark + (digits[mark + 1] == '+' ? 2 : 1),
                        digits.data() + digits.size(), power);
        return fmt::format("{}e{}", digits.substr(0, mark), power - 2);
    }
    digits.insert(0, "000");
    const size_t point = std::min(digits.find('.'), digits.size());
    std::erase(digits, '.');
    digits.insert(point - 2, ".");
    digits.erase(std::max(digits.find_last_not_of('0') + 1, point));
    return digits.erase(0, std::min(digits.find_first_not_of('0'), point - 3));
}

bool is_whole_number(const Token& token) {
    return token.kind == TokenKind::Number && token.text.find_first_of(".eE") == std::string_view::npos;
}

bool is_comma_before_row(const Stop& stop, int at) {
    return stop[at].is(",") && stop[at + 1].kind == TokenKind::Word && stop[at + 2].is(":");
}

// The parse stops at the colon of the second row, whose label it has taken for a cell.
std::optional<Habit> rows_as_list(const Stop& stop) {
    const int opener = stop.opener_around(0);
    if (!stop[opener].is("{") || !stop[opener - 1].is("]") ||
        !stop[stop.opener_around(opener - 1) - 1].is("table"))
        return std::nullopt;
    Habit habit(stop[-2].span, "a table's rows end with `;`, and `,` stands between the cells of one row",
                "End the rows with `;`");
    const int closer = stop.closer_of(opener);
    for (int at = -2; at < closer; ++at) {
        if (is_one_of(stop[at], {"(", "[", "{"})) at = stop.closer_of(at);
        if (is_comma_before_row(stop, at) || (stop[at].is(",") && at + 1 == closer))
            habit.replace(stop[at].span, ";");
    }
    if (stop[closer].is("}") && !is_one_of(stop[closer - 1], {";", ","}))
        habit.replace(stop.after(closer - 1), ";");
    return habit;
}

}  // namespace

std::optional<Habit> percentage(const Stop& stop) {
    if (!stop[-1].is("%") || stop[-2].kind != TokenKind::Number || !stop.expects("@")) return std::nullopt;
    const std::string share = hundredth_of(stop[-2].text);
    Habit habit(stop.span(-2, -1), fmt::format("`%` gives a remainder, not a percentage; write `{}`", share),
                fmt::format("Write `{}`", share));
    for (int at = stop.start_of_expression(-2); at <= -2; ++at) {
        // `100% - 15%` has got this far as a remainder.
        const bool is_share =
            at == -2 || (stop[at].kind == TokenKind::Number && stop[at + 1].is("%") && stop.joins_next(at) &&
                         stop[at + 2].is("-") && !stop.joins_next(at + 1));
        if (is_share) habit.replace(stop.span(at, at + 1), hundredth_of(stop[at].text));
    }
    return habit;
}

std::optional<Habit> bare_decimal_point(const Stop& stop) {
    const bool lacks_whole = stop[0].is(".") && stop.expects("@") && stop.joins_next(0) &&
                             stop[1].kind == TokenKind::Number &&
                             stop[1].text.find('.') == std::string_view::npos;
    const bool lacks_fraction = stop[-1].is(".") && stop.joins_next(-2) && is_whole_number(stop[-2]) &&
                                !stop[0].is(".") && stop[0].kind != TokenKind::Number;
    if (!lacks_whole && !lacks_fraction) return std::nullopt;
    const Span span = lacks_whole ? stop.span(0, 1) : stop.span(-2, -1);
    const std::string number =
        fmt::format("{}{}{}", lacks_whole ? "0" : "", stop.typed(span), lacks_whole ? "" : "0");
    Habit habit(span, fmt::format("a decimal point needs a digit on each side; write `{}`", number),
                fmt::format("Write `{}`", number));
    habit.replace(span, number);
    return habit;
}

std::optional<Habit> single_quotes(const Stop& stop) {
    if (!stop[0].is("'") || !stop.expects("string")) return std::nullopt;
    int closer = 1;
    while (closer <= stop.last() && !stop[closer].is("'") && !stop.starts_line(closer)) ++closer;
    if (!stop[closer].is("'") || stop.starts_line(closer)) return std::nullopt;
    const Span span = stop.span(0, closer);
    Habit habit(span, "text stands between double quotes, `\"`", "Write double quotes");
    habit.patches.push_back({span, "\"\""});
    if (stop.typed(span).find('"') == std::string_view::npos)
        habit.error.edits = {{stop[0].span, "\""}, {stop[closer].span, "\""}};
    return habit;
}

std::optional<Habit> bracketed_list(const Stop& stop) {
    if (is_comma_before_row(stop, -2)) return rows_as_list(stop);
    if (!stop[0].is("[") || !stop[-1].is("=") || !stop.expects("@")) return std::nullopt;
    const int closer = stop.closer_of(0);
    if (!stop[closer].is("]") || (closer < stop.last() && !stop[closer + 1].is(";"))) return std::nullopt;
    Habit habit(stop.span(0, closer),
                "there are no lists; values lie along an index, as in `table[Fin(2)] { 1.0; 2.0; }` or "
                "`table[Part] { Arm: 1.0; Leg: 2.0; }`",
                "");
    habit.patches.push_back({habit.error.span, "identifier"});
    return habit;
}

}  // namespace graphcal
