// The ways in which other languages choose between two values.

#include <fmt/format.h>

#include "parser/recovery/habits/habit.hpp"

namespace graphcal {
namespace {

Habit foreign_choice(Span span) {
    return {span, "a choice is written `if condition { a } else { b }`", "Rewrite with `if` and `else`"};
}

bool is_else_if(const Token& token) {
    return is_one_of(token, {"elif", "elseif", "elsif"});
}

// The `}` that ends the first block after a condition.
int end_of_block(const Stop& stop, int condition) {
    const int opener = stop.end_of_expression(condition, {"{"});
    return stop[opener].is("{") ? stop.closer_of(opener) : stop.last() + 1;
}

}  // namespace

std::optional<Habit> called_if(const Stop& stop) {
    const int opener = stop[0].is("if") ? 1 : stop.opener_around(0);
    if (!is_one_of(stop[0], {"if", ","}) || !stop[opener].is("(") || !stop[opener - 1].is("if"))
        return std::nullopt;
    const int first = stop.end_of_expression(opener + 1);
    const int second = stop.end_of_expression(first + 1);
    const int closer = stop.end_of_expression(second + 1);
    if (!stop[first].is(",") || !stop[second].is(",") || !stop[closer].is(")")) return std::nullopt;
    const bool is_operand = stop[0].is("if") || stop.end_of_expression(closer + 1, {"->"}) > closer + 1;
    Habit habit = foreign_choice(stop.span(opener - 1, opener));
    if (is_operand) habit.replace(stop.before(opener - 1), "(");
    habit.replace(stop[opener].span, stop.joins_next(opener - 1) ? " " : "");
    habit.replace_apart(stop, first, "{");
    habit.replace_apart(stop, second, "} else {");
    habit.replace(stop[closer].span, is_operand ? " })" : " }");
    return habit;
}

std::optional<Habit> question_mark(const Stop& stop) {
    if (!stop[0].is("?") || !stop.expects("&&")) return std::nullopt;
    const int colon = stop.end_of_expression(1, {":"});
    const int end = stop.end_of_expression(colon + 1, {"->"});
    if (!stop[colon].is(":") || end == colon + 1) return std::nullopt;
    Habit habit = foreign_choice(stop[0].span);
    habit.replace(stop.before(stop.start_of_expression(0)), "if ");
    habit.replace_apart(stop, 0, "{");
    habit.replace_apart(stop, colon, "} else {");
    habit.replace(stop.after(end - 1), " }");
    return habit;
}

std::optional<Habit> trailing_if(const Stop& stop) {
    if (!stop[0].is("if") || !stop.expects("&&")) return std::nullopt;
    const int other = stop.end_of_expression(1, {"else", "{"});
    const int end = stop.end_of_expression(other + 1, {"->"});
    if (!stop[other].is("else") || other == 1 || end == other + 1) return std::nullopt;
    Habit habit = foreign_choice(stop[0].span);
    const Span start = stop.before(stop.start_of_expression(0));
    habit.replace(start, "if identifier {");
    // The condition moves, which only the fix can do.
    habit.error.edits.back().text = fmt::format("if {} {{ ", stop.typed(stop.span(1, other - 1)));
    habit.replace(stop.span(0, other), "} else {");
    habit.replace(stop.after(end - 1), " }");
    return habit;
}

std::optional<Habit> if_with_then(const Stop& stop) {
    // After a number, the word has been taken for its unit.
    const int then = stop[0].is("then") ? 0 : -1;
    if (!stop[then].is("then") || !stop.expects("{")) return std::nullopt;
    const int other = stop.end_of_expression(then + 1, {"else"});
    const int end = stop.end_of_expression(other + 1, {"->"});
    if (!stop[other].is("else") || end == other + 1) return std::nullopt;
    Habit habit = foreign_choice(stop[then].span);
    habit.replace(stop[then].span, "{");
    habit.replace(stop[other].span, "} else {");
    habit.replace(stop.after(end - 1), " }");
    return habit;
}

std::optional<Habit> chained_if(const Stop& stop) {
    int link = stop[0].is("if") ? -1 : 0;
    if (!stop[link - 1].is("}") || !(link == 0 ? is_else_if(stop[0]) : stop[link].is("else")))
        return std::nullopt;
    Habit habit(stop.span(link, 0), "a further condition goes inside the braces of `else`: `else { if ... }`",
                "Put the `if` inside the `else`");
    std::string closers;
    for (; is_else_if(stop[link]) || (stop[link].is("else") && stop[link + 1].is("if")); closers += " }") {
        habit.replace(stop[link].span, is_else_if(stop[link]) ? "else { if" : "else {");
        link = end_of_block(stop, link + 1) + 1;
    }
    const int end = end_of_block(stop, link + 1);
    if (!stop[link].is("else") || !stop[end].is("}")) return std::nullopt;
    habit.replace(stop.after(end), closers);
    return habit;
}

}  // namespace graphcal
