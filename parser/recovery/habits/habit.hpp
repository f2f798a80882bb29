#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

#include "parser/lr/recognizer.hpp"
#include "parser/recovery/habits/additions.hpp"
#include "parser/text/tokens.hpp"
#include "parser/tree/syntax_tree.hpp"

// What people write because another language has it. A habit is only looked for where the parse stops.

namespace graphcal {

using Words = std::initializer_list<std::string_view>;

bool is_one_of(const Token& token, Words words);

/// The tokens around the first one that does not fit. That is at 0, and those before it are below.
class Stop {
public:
    /// `typed` is the text before any repair, and `places` leads there.
    Stop(std::string_view text, const Recognizer& state, std::string_view typed, const TypedPlaces& places);

    /// An End token beyond either end.
    const Token& operator[](int position) const;
    /// The position of the declaration's first token.
    int first() const { return -at_; }
    /// That of its last.
    int last() const { return static_cast<int>(tokens_.size()) - at_ - 2; }
    bool expects(std::string_view token) const { return state_.expects(token); }

    /// From the start of one token to the end of another.
    Span span(int from, int to) const { return {(*this)[from].span.start, (*this)[to].span.end}; }
    Span before(int position) const { return {(*this)[position].span.start, (*this)[position].span.start}; }
    Span after(int position) const { return {(*this)[position].span.end, (*this)[position].span.end}; }
    std::string_view typed(Span span) const { return places_.of(span).of(typed_); }
    /// Whether the next token follows this one without a space.
    bool joins_next(int position) const;
    bool starts_line(int position) const;
    bool holds(int from, int to, Words words) const;

    /// The token that ends the expression which starts here: a separator, a closing bracket or one of
    /// `stops`.
    int end_of_expression(int from, Words stops = {}) const;
    /// The first token of the expression that goes on to here.
    int start_of_expression(int position) const;
    /// The innermost bracket that is open before a token; below `first` if there is none.
    int opener_around(int position) const;
    /// The bracket that closes this one; above `last` if there is none.
    int closer_of(int opener) const;

private:
    std::string_view text_;
    const Recognizer& state_;
    std::string_view typed_;
    const TypedPlaces& places_;
    std::vector<Token> tokens_;
    int at_ = 0;
};

struct Habit {
    /// Its edits count from the start of the text until it is recorded.
    SyntaxError error;
    /// What is parsed instead, in order. `identifier` stands for something that has no type.
    std::vector<TextEdit> patches;

    Habit(Span span, std::string message, std::string fix_title);

    /// The fix and the parse both get this change.
    void replace(Span span, const std::string& text);
    /// The same for a token, with a space on each side that lacks one.
    void replace_apart(const Stop& stop, int position, const std::string& text);
};

// Each gives the habit that explains a stop, if it knows one. What it gives is tried out.

// operator_habits.cpp
std::optional<Habit> foreign_operator(const Stop& stop);
std::optional<Habit> foreign_negation(const Stop& stop);
std::optional<Habit> needless_sign(const Stop& stop);
std::optional<Habit> equals_for_colon(const Stop& stop);
std::optional<Habit> implied_product(const Stop& stop);

// literal_habits.cpp
std::optional<Habit> percentage(const Stop& stop);
std::optional<Habit> bare_decimal_point(const Stop& stop);
std::optional<Habit> single_quotes(const Stop& stop);
std::optional<Habit> bracketed_list(const Stop& stop);

// conditional_habits.cpp
std::optional<Habit> called_if(const Stop& stop);
std::optional<Habit> question_mark(const Stop& stop);
std::optional<Habit> trailing_if(const Stop& stop);
std::optional<Habit> if_with_then(const Stop& stop);
std::optional<Habit> chained_if(const Stop& stop);

// declaration_habits.cpp
std::optional<Habit> foreign_declaration(const Stop& stop);
std::optional<Habit> nameless_assertion(const Stop& stop);
std::optional<Habit> dag_without_sigil(const Stop& stop);
std::optional<Habit> unended_section(const Stop& stop);
std::optional<Habit> late_hash_comment(const Stop& stop);

/// Whether a line that starts so declares something as another language does: `let x` or `x =`.
bool starts_foreign_declaration(const Token& first, const Token& second);

}  // namespace graphcal
