// The operators of Excel, MATLAB and Python.

#include <fmt/format.h>

#include <array>

#include "parser/recovery/habits/habit.hpp"
#include "parser/text/characters.hpp"

namespace graphcal {
namespace {

struct Respelling {
    /// In lower case.
    std::string_view first;
    /// It follows without a space, if there is one.
    std::string_view second;
    std::string_view ours;
    std::string_view meaning;
};

constexpr auto respellings = std::to_array<Respelling>({
    {"*", "*", "^", "a power"},
    {".", "^", "^", "a power"},
    {".", "*", "*", "a product"},
    {".", "/", "/", "a quotient"},
    {"<", ">", "!=", "\"not equal\""},
    {"!=", "=", "!=", "\"not equal\""},
    {"~=", "", "!=", "\"not equal\""},
    {"=", "<", "<=", "\"at most\""},
    {"=>", "", ">=", "\"at least\""},
    {"==", "=", "==", "a test for equality"},
    {"=", "", "==", "a test for equality"},
    {":", "=", "=", "a definition"},
    {"==", "", "=", "a definition"},
    {"and", "", "&&", "a logical \"and\""},
    {"&", "", "&&", "a logical \"and\""},
    {"or", "", "||", "a logical \"or\""},
    {"|", "", "||", "a logical \"or\""},
});

bool ends_expression(const Token& token) {
    return token.kind == TokenKind::End || is_one_of(token, {";", ",", ")", "]", "}"});
}

// These signs have uses of their own, in which something else may be lacking.
bool could_be_ours(const Stop& stop, int at) {
    const Token& sign = stop[at];
    if (sign.is("~=")) return stop[stop.first()].is("assert") || stop.holds(at, stop.last(), {"+/-"});
    if (sign.is("=>")) return stop.holds(stop.first(), at, {"match", "for"});
    if (sign.is("=")) return stop.expects("=>");
    return sign.is("|") && stop.holds(stop.first(), at, {"scan", "unfold"});
}

bool is_written_at(const Stop& stop, int at, const Respelling& respelling) {
    if (lower_case(stop[at].text) != respelling.first) return false;
    if (!respelling.second.empty()) return stop[at + 1].is(respelling.second) && stop.joins_next(at);
    // After a number, a word has been taken for its unit.
    return at == 0 || (stop[at].kind == TokenKind::Word && stop[at - 1].kind == TokenKind::Number);
}

Habit misplaced_tolerance(const Stop& stop) {
    Habit habit(stop[0].span,
                "`~=` stands only at the top of an assertion, as in `assert near = @a ~= @b +/- 0.1;`; "
                "anywhere else, write `abs(@a - @b) <= 0.1`",
                "");
    habit.patches.push_back(
        {stop.span(0, stop.end_of_expression(1, {"&&", "||", "{"}) - 1), "== identifier"});
    return habit;
}

}  // namespace

std::optional<Habit> foreign_operator(const Stop& stop) {
    if (stop[0].is("~=") && could_be_ours(stop, 0) && stop.expects("==")) return misplaced_tolerance(stop);
    for (const int at : {-1, 0}) {
        for (const Respelling& each : respellings) {
            const int last = each.second.empty() ? at : at + 1;
            if (!is_written_at(stop, at, each) || could_be_ours(stop, at) || ends_expression(stop[last + 1]))
                continue;
            const Span span = stop.span(at, last);
            Habit habit(span, fmt::format("{} is written `{}`", each.meaning, each.ours),
                        fmt::format("Write `{}`", each.ours));
            if (stop[at].kind != TokenKind::Word)
                habit.error.message += fmt::format(", not `{}`", stop.typed(span));
            if (each.first == ".") habit.error.message += "; for each element, loop with `for`";
            habit.replace(span, std::string(each.ours));
            return habit;
        }
    }
    return std::nullopt;
}

std::optional<Habit> foreign_negation(const Stop& stop) {
    const int at = stop[0].is("~") ? 0 : -1;
    if ((at == -1 && (lower_case(stop[at].text) != "not" || stop[at - 1].is("@"))) ||
        ends_expression(stop[at + 1]))
        return std::nullopt;
    Habit habit(stop[at].span, "a logical \"not\" is written `!`", "Write `!`");
    const Words looser{"&&", "||", "and", "or", "AND", "OR", "&", "|", "{", "then", "if", "else", "?", "->"};
    const int end = stop.end_of_expression(at + 1, looser);
    // The word takes in a comparison, and the signs do not.
    const int comparison = stop.end_of_expression(at + 1, {"==", "!=", "<", ">", "<=", ">=", "=", "~="});
    const bool wraps = at == -1 && comparison < end;
    habit.replace(
        {stop[at].span.start, stop.starts_line(at + 1) ? stop[at].span.end : stop[at + 1].span.start},
        wraps ? "!(" : "!");
    if (wraps) habit.replace(stop.after(end - 1), ")");
    return habit;
}

std::optional<Habit> needless_sign(const Stop& stop) {
    const bool is_sign = stop[0].is("=") || (stop[0].is("+") && stop.joins_next(0));
    if (!is_sign || !stop.expects("@") || !is_one_of(stop[-1], {"=", ":", ",", "(", "{", ";"}) ||
        ends_expression(stop[1]))
        return std::nullopt;
    Habit habit(stop[0].span,
                stop[0].is("=") ? "a formula has no `=` of its own before it"
                                : "a positive value has no `+` before it",
                fmt::format("Remove `{}`", stop[0].text));
    habit.replace({stop[0].span.start, stop.starts_line(1) ? stop[0].span.end : stop[1].span.start}, "");
    return habit;
}

std::optional<Habit> equals_for_colon(const Stop& stop) {
    const int opener = stop.opener_around(0);
    if (!stop[0].is("=") || opener < stop.first() || !stop.expects(":")) return std::nullopt;
    // A spreadsheet's functions take comparisons.
    const std::string callee = lower_case(stop[opener - 1].text);
    if (callee == "if" || callee == "and" || callee == "or" || callee == "not") return std::nullopt;
    Habit habit(stop[0].span, "inside brackets, a name is given its value with `:`, not `=`", "Write `:`");
    habit.replace({stop.starts_line(0) ? stop[0].span.start : stop[-1].span.end, stop[0].span.end},
                  stop.joins_next(0) ? ": " : ":");
    return habit;
}

std::optional<Habit> implied_product(const Stop& stop) {
    // After a number, the `(` has been taken for the start of its unit.
    const int opener = stop[0].is("(") ? 0 : -1;
    const Token& left = stop[opener - 1];
    if (!stop[opener].is("(") || !stop.joins_next(opener - 1) || ends_expression(stop[opener + 1]) ||
        !(opener == 0 ? left.is(")") && stop.expects("*") : left.kind == TokenKind::Number))
        return std::nullopt;
    Habit habit(stop[opener].span, "a product is written with `*`", "Insert `*`");
    habit.replace(stop.before(opener), " * ");
    return habit;
}

}  // namespace graphcal
