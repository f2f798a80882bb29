// Declarations as other languages write them, and the parts of ours that are easily forgotten.

#include <fmt/format.h>

#include "parser/recovery/habits/habit.hpp"
#include "parser/text/characters.hpp"

namespace graphcal {
namespace {

bool is_name(const Token& token) {
    return token.kind == TokenKind::Word && !is_keyword(token.text);
}

bool is_foreign_keyword(const Token& token) {
    return is_one_of(token, {"let",      "var",      "val",  "def",  "set",   "auto",   "float",
                             "double",   "int",      "real", "bool", "input", "output", "parameter",
                             "variable", "constant", "Let",  "Dim",  "Const", "Param",  "Node"});
}

// What another keyword may have been lost before: `index Part = {`, `dim Speed = Length / Time`.
bool defines_no_value(const Stop& stop, int name) {
    return stop[name + 1].is("=") && is_upper_case(stop[name].text.front()) &&
           stop[name + 2].kind == TokenKind::Word && !stop.holds(name, stop.last(), {"@"});
}

// An input is a plain value; whatever is computed is a node.
std::string_view keyword_for(const Stop& stop, int equals) {
    const Token& first = stop[equals + (stop[equals + 1].is("-") ? 2 : 1)];
    const bool is_plain =
        first.kind == TokenKind::Number || is_one_of(first, {"true", "false", "True", "False", "table", "."});
    return is_plain && !stop.holds(equals, stop.last(), {"@"}) ? "param" : "node";
}

void ask_for_type(Habit& habit, const Stop& stop, int name) {
    const bool has_colon = stop[name + 1].is(":");
    habit.patches.push_back(
        {stop.after(has_colon ? name + 1 : name), has_colon ? "identifier" : ": identifier"});
    habit.error.lacks = Lacks::Type;
}

std::optional<Habit> missing_type(const Stop& stop) {
    const int name = stop[-1].is(":") ? -2 : -1;
    if (!stop[0].is("=") || !is_one_of(stop[name - 1], {"param", "node"}) ||
        stop.holds(stop.first(), name, {":"}))
        return std::nullopt;
    Habit habit(name == -1 ? stop[name].span : stop.after(-1),
                name == -1 ? "expected `:` and a type after this name" : "expected a type", "");
    ask_for_type(habit, stop, name);
    return habit;
}

}  // namespace

bool starts_foreign_declaration(const Token& first, const Token& second) {
    return is_name(first) && (second.is("=") || (is_foreign_keyword(first) && is_name(second)));
}

std::optional<Habit> foreign_declaration(const Stop& stop) {
    if (!stop.expects("node") || stop.holds(stop.first(), -1, {":"})) return missing_type(stop);
    const int name = is_foreign_keyword(stop[0]) && is_name(stop[1]) ? 1 : 0;
    const int equals = stop.end_of_expression(name, {"="});
    const bool has_type = stop[name + 1].is(":") && stop[name + 2].kind == TokenKind::Word;
    if (!is_name(stop[name]) || !stop[equals].is("=") || (equals != name + 1 && !has_type) ||
        stop[equals + 1].is("{") || defines_no_value(stop, name))
        return std::nullopt;
    const bool is_constant = stop[-1].is("const");
    const std::string_view keyword = is_constant || stop[-1].is("pub") ? "node" : keyword_for(stop, equals);
    Habit habit(stop.span(0, name),
                is_constant ? std::string("a constant is declared with `const node`")
                            : fmt::format("{} is declared with `{}`",
                                          keyword == "param" ? "an input" : "a formula", keyword),
                fmt::format("Declare it with `{}{}`", is_constant ? "const " : "", keyword));
    habit.replace(name == 0 ? stop.before(0) : stop[0].span,
                  fmt::format("{}{}", keyword, name == 0 ? " " : ""));
    if (!has_type) {
        habit.error.message += " and a type";
        ask_for_type(habit, stop, name);
    }
    if (!stop[stop.last()].is(";")) {
        habit.error.message += ", and ends with `;`";
        habit.replace(stop.after(stop.last()), ";");
    }
    return habit;
}

std::optional<Habit> nameless_assertion(const Stop& stop) {
    const int keyword = stop[-1].is("assert") ? -1 : -2;
    if (!stop[keyword].is("assert") || stop[0].kind == TokenKind::End || stop[0].is(";")) return std::nullopt;
    // A word after `assert` is its name, unless a formula goes on from it.
    const bool goes_on =
        keyword == -1
            ? !is_keyword(stop[0].text) || is_one_of(stop[0], {"if", "for", "match", "true", "false"})
            : (stop[0].is("(") && stop.joins_next(-1)) ||
                  is_one_of(stop[0], {"<", ">", "<=", ">=", "!=", "~=", "+", "*", "/", "&&", "||"});
    if (!goes_on || (keyword == -1 && stop[1].is("="))) return std::nullopt;
    Habit habit(stop[keyword].span, "an assertion needs a name", "");
    habit.patches.push_back({stop.after(keyword), stop[0].is("=") ? "identifier" : "identifier ="});
    habit.error.lacks = Lacks::Name;
    return habit;
}

std::optional<Habit> dag_without_sigil(const Stop& stop) {
    if (!stop[0].is("::") || !stop[-1].is(")") || !is_name(stop[1])) return std::nullopt;
    const int opener = stop.opener_around(-1);
    int name = opener - 1;
    while (is_one_of(stop[name - 1], {".", "::"})) name -= 2;
    if (!is_name(stop[name])) return std::nullopt;
    const Span callee = stop.span(name, opener - 1);
    Habit habit(callee, fmt::format("a dag is called with `@` before it: `@{}`", stop.typed(callee)),
                "Add `@`");
    habit.replace(stop.before(name), "@");
    return habit;
}

// Without the `;`, the `[...]` that opens the next section is read as a subscript of the last cell.
std::optional<Habit> unended_section(const Stop& stop) {
    const int opener = stop.opener_around(stop[-1].is("]") ? -1 : 0);
    if (!stop[opener].is("[") || !stop[stop.opener_around(opener)].is("{") || stop[opener - 1].is(";") ||
        !stop.holds(stop.first(), opener, {"table"}))
        return std::nullopt;
    const int closer = stop.closer_of(opener);
    const bool heads_rows =
        stop[closer + 1].is(":") || (stop.starts_line(opener) && stop.starts_line(closer + 1));
    if (!heads_rows || !stop.holds(opener, closer, {"#", "."})) return std::nullopt;
    Habit habit(stop.after(opener - 1), "expected `;`", "");
    habit.error.insertion = ";";
    habit.patches.push_back({habit.error.span, ";"});
    return habit;
}

// After a name, only the parse can tell a comment of one word from a label.
std::optional<Habit> late_hash_comment(const Stop& stop) {
    if (!stop[0].is("#") || stop.joins_next(-1) || stop.joins_next(0) || stop.starts_line(1))
        return std::nullopt;
    int last = 1;
    while (last < stop.last() && !stop.starts_line(last + 1)) ++last;
    if (last >= stop.last()) return std::nullopt;
    Habit habit(stop.span(0, last), "`#` starts no comment; start each line of one with `//`",
                "Write the comment with `//`");
    habit.error.certainty = Certainty::Harmless;
    habit.error.edits.push_back({stop[0].span, "//"});
    habit.patches.push_back({habit.error.span, ""});
    return habit;
}

}  // namespace graphcal
