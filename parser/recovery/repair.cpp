#include "parser/recovery/repair.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>
#include <span>

#include "parser/lr/recognizer.hpp"
#include "parser/recovery/habits/additions.hpp"
#include "parser/recovery/habits/foreign_comments.hpp"
#include "parser/recovery/habits/habits.hpp"
#include "parser/recovery/lookalikes.hpp"
#include "parser/text/line_ends.hpp"
#include "parser/text/tokens.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal {
namespace {

using Step = Recognizer::Step;
using Tokens = std::vector<std::string_view>;

/// The tokens that a repair may add. What people most often leave out comes first.
constexpr std::array<std::string_view, 15> forgotten{",", ";",  ")", "]", "}", ":", "=",   "identifier",
                                                     ">", "=>", "|", "{", "(", "[", "else"};
/// Taking the first of these that fits, again and again, is a short way to the end of anything.
constexpr std::array<std::string_view, 20> closing{")",  "]",          "}",      ">",     ";",    "=",   ":",
                                                   "=>", "|",          "+/-",    "else",  "node", "dim", "as",
                                                   "{",  "identifier", "number", "table", "->",   "["};

/// A repair is accepted once this many tokens follow it without a new error.
constexpr int confirming_tokens = 4;
/// Repairs are compared by how far the parse gets within this many tokens.
constexpr int lookahead_tokens = 40;
/// More than any tree of the permitted depth needs.
constexpr size_t deepest_stack = 2500;
constexpr size_t most_errors = 200;

struct Candidate {
    Recognizer state;
    /// Where the tokens are added, and what is dropped after them.
    Span dropped;
    Tokens added;
};

// How far the parse gets; one past `goal` if it gets that far, or to the end.
Offset reach(Recognizer state, Offset goal, int& steps) {
    for (steps = 0; steps < confirming_tokens || state.offset() < goal; ++steps) {
        const Step step = state.step();
        if (step == Step::Rejected) return state.offset();
        if (step == Step::Accepted) break;
    }
    steps = std::max(steps, confirming_tokens);
    return goal + 1;
}

// A `>` that compares, or a `{` that starts a map, brings the end no nearer.
bool leads_away(const Recognizer& state, std::string_view token) {
    return (token == ">" && state.expects("&&")) || (token == "{" && state.expects("@"));
}

class Repairer {
public:
    Repairer(std::string_view text, RepairEffort effort) : text_(text), effort_(effort) {}

    Repair run() {
        Recognizer state(text_);
        Recognizer before = state;
        Recognizer earlier = state;
        Recognizer scratch = state;
        for (;;) {
            scratch = state;
            const Step step = state.step();
            if (step == Step::Accepted) break;
            const bool too_deep = state.depth() > deepest_stack;
            if (step == Step::Shifted && !too_deep) {
                std::swap(earlier, before);
                std::swap(before, scratch);
                continue;
            }
            const bool keep_trying =
                effort_ == RepairEffort::Thorough && !too_deep && result_.errors.size() < most_errors;
            std::optional<Candidate> chosen =
                keep_trying ? small_repair(state, before, earlier) : std::nullopt;
            if (!chosen) chosen = skip_ahead(state, keep_trying ? lookahead_tokens : 0);
            if (!chosen) {
                result_.errors.push_back(unexpected(state));
                return {.errors = std::move(result_.errors)};
            }
            record(state, *chosen);
            earlier = before = state = chosen->state;
        }
        result_.text += text_.substr(copied_);
        return std::move(result_);
    }

private:
    std::optional<Candidate> attempt(const Recognizer& from, int drop, Tokens added) const {
        Candidate candidate{from, {from.offset(), from.offset()}, std::move(added)};
        for (const std::string_view token : candidate.added) {
            if (!candidate.state.insert(token)) return std::nullopt;
        }
        for (; drop > 0; --drop) {
            const Token token = next_token(text_, candidate.dropped.end);
            if (token.kind == TokenKind::End) return std::nullopt;
            candidate.dropped.end = token.span.end;
        }
        // A `;` that would make two declarations of this one mends nothing.
        const bool more = next_token(text_, candidate.dropped.end).kind != TokenKind::End;
        if (more && !candidate.added.empty() && candidate.state.complete()) return std::nullopt;
        candidate.state.skip_to(candidate.dropped.end);
        return candidate;
    }

    // Adds, drops or replaces a token or two, at the error or just before it; the furthest parse wins.
    std::optional<Candidate> small_repair(const Recognizer& state, const Recognizer& before,
                                          const Recognizer& earlier) const {
        Offset goal = state.offset();
        for (int count = 0; count < lookahead_tokens; ++count) goal = next_token(text_, goal).span.end;
        std::optional<Candidate> best;
        Offset best_reach = next_token(text_, state.offset()).span.start;
        const auto consider = [&](const Recognizer& from, int drop, Tokens added) {
            if (best_reach > goal) return;
            std::optional<Candidate> candidate = attempt(from, drop, std::move(added));
            int steps = 0;
            const Offset reached = candidate ? reach(candidate->state, goal, steps) : 0;
            if (steps >= confirming_tokens && reached > best_reach) {
                best = std::move(candidate);
                best_reach = reached;
            }
        };
        const Token found = next_token(text_, state.offset());
        // `1.0` and, on the next line, `Aft:` read as a quantity until the colon shows the lost `;`.
        if (found.is(":") && starts_line(before.offset())) {
            consider(before, 0, {";"});
            if (next_token(text_, earlier.offset()).is(",")) consider(earlier, 1, {";"});
        }
        if (starts_line(state.offset())) consider(state, 0, {";"});
        // Only the name that starts a row could be followed by either.
        if (state.expects(":") && state.expects(",") && state.expects(";")) consider(state, 0, {":"});
        if (is_keyword(found.text)) consider(state, 1, {"identifier"});
        for (const std::string_view token : forgotten) {
            if (token == "{" || !leads_away(state, token)) consider(state, 0, {token});
        }
        consider(state, 1, {});
        for (const std::string_view token : forgotten) consider(state, 1, {token});
        for (const std::string_view token : forgotten) consider(before, 0, {token});
        for (const std::string_view first : forgotten) {
            if (best_reach > goal || !state.expects(first)) continue;
            for (const std::string_view second : forgotten) consider(state, 0, {first, second});
        }
        return best;
    }

    // Closes what is open and drops text up to the next separator at which the parse can go on. After so many
    // `tries`, it drops all the rest.
    std::optional<Candidate> skip_ahead(const Recognizer& state, int tries) const {
        for (Offset resume = state.offset();;) {
            const Token token = next_token(text_, resume);
            const bool at_end = token.kind == TokenKind::End;
            if (at_end || (tries > 0 && token.text.size() == 1 && token.text.find_first_of(",;)]}") == 0)) {
                --tries;
                if (auto candidate = close_up_to(state, resume); candidate || at_end) return candidate;
            }
            resume = token.span.end;
        }
    }

    static std::optional<Candidate> close_up_to(const Recognizer& state, Offset resume) {
        Candidate candidate{state, {state.offset(), resume}, {}};
        candidate.state.skip_to(resume);
        const size_t longest = 4 * state.depth() + closing.size();
        while (candidate.added.size() < longest) {
            int steps = 0;
            reach(candidate.state, resume, steps);
            if (steps >= confirming_tokens) return candidate;
            if (candidate.state.complete()) break;
            const auto* fitting = std::find_if(closing.begin(), closing.end(), [&](std::string_view token) {
                return !leads_away(candidate.state, token) && candidate.state.insert(token);
            });
            if (fitting != closing.end()) {
                candidate.added.push_back(*fitting);
            } else if (candidate.state.insert("(")) {
                candidate.added.emplace_back("(");
            } else {
                break;
            }
        }
        return std::nullopt;
    }

    bool starts_line(Offset previous_end) const {
        const Token token = next_token(text_, previous_end);
        return token.kind == TokenKind::End ||
               Span{previous_end, token.span.start}.of(text_).find_first_of("\r\n") != std::string_view::npos;
    }

    static std::string describe(const Recognizer& state, std::string_view token) {
        if (token != "identifier") return fmt::format("`{}`", token);
        if (state.expects("@")) return "an expression";
        Recognizer after = state;
        after.insert("identifier");
        if (after.expects("^") && state.expects("(")) return state.expects("number") ? "a type" : "a unit";
        return state.expects("number") ? "an index" : "a name";
    }

    static std::string expectation(const Recognizer& state) {
        if (state.expects("param") && state.expects("dag")) return "a declaration, such as `param` or `node`";
        if (state.expects("@")) return "an expression";
        std::vector<std::string> options;
        for (const std::string_view token : {"identifier", "node", "dim", "unit", "table", "else", "as", ",",
                                             ":", "=", "=>", "+/-", "|", ";", ")", "]", "}", "{"}) {
            if (state.expects(token)) options.push_back(describe(state, token));
        }
        // After a number, a unit is possible but seldom what is lacking.
        if (options.size() > 1 && options.front() == "a unit") options.erase(options.begin());
        if (options.empty()) return state.expects("number") ? "a number" : "`(`";
        const std::string last = options.back();
        options.pop_back();
        return options.empty() ? last : fmt::format("{} or {}", fmt::join(options, ", "), last);
    }

    SyntaxError unexpected(const Recognizer& state) const {
        const Token found = next_token(text_, state.offset());
        SyntaxError error{.span = found.span, .damage = found.span};
        if (found.kind == TokenKind::End) {
            error.span = error.damage = {state.offset(), state.offset()};
            error.message = fmt::format("expected {}", expectation(state));
        } else if (found.kind == TokenKind::Stray) {
            error.fault = SyntaxFault::StrayCharacter;
            error.message = describe_stray(found.text);
        } else if (is_keyword(found.text) && state.expects("identifier") && !state.expects("@")) {
            error.message = fmt::format("`{}` is a keyword and cannot be used as a name", found.text);
        } else if (found.is(";") && state.offset() == 0) {
            error.message = "this `;` ends no declaration";
            error.fix_title = "Remove `;`";
        } else if (found.is("if") && state.expects("@")) {
            error.message = "an `if` that is an operand needs parentheses around it";
        } else if (calls_unit(state)) {
            error.message =
                "this name is read as part of the unit before it; put the quantity in parentheses";
        } else {
            error.message =
                fmt::format("expected {}, found `{}`", expectation(state), found.text.substr(0, 40));
        }
        return error;
    }

    // A call can follow any name but a unit's, so a `(` rejected after a word follows a unit.
    bool calls_unit(const Recognizer& state) const {
        return next_token(text_, state.offset()).is("(") && state.expects("&&") &&
               is_identifier(text_.substr(state.offset() - 1, 1));
    }

    bool has_explanation(const Recognizer& state) const {
        const Token found = next_token(text_, state.offset());
        return calls_unit(state) || (found.is("if") && state.expects("@")) ||
               (found.is(";") && state.offset() == 0);
    }

    // Whether an error may be due to an earlier repair. Only on another line of a table is it surely not.
    bool is_cascade(const Recognizer& state, Offset at) const {
        if (result_.errors.empty()) return false;
        const bool same_line = Span{copied_, at}.of(text_).find_first_of("\r\n") == std::string_view::npos;
        const Token found = next_token(text_, state.offset());
        return same_line || found.kind == TokenKind::End || found.is("}") ||
               Span{0, result_.errors.front().span.start}.of(text_).find("table") == std::string_view::npos;
    }

    static std::string describe_stray(std::string_view character) {
        if (character == "\"") return "this string has no closing `\"`";
        const Utf8Character first = character_at(character, 0);
        if (!first.is_valid() || first.size != character.size() || first.code < ' ' || first.code == 0x7F)
            return fmt::format("the byte 0x{:02X} cannot appear here",
                               static_cast<unsigned char>(character[0]));
        return fmt::format("the character `{}` cannot appear outside a comment or a string", character);
    }

    Certainty certainty_of(const Recognizer& state, const Candidate& chosen) const {
        const Offset at = state.offset();
        if (chosen.dropped != Span{at, at} || at == 0) return Certainty::Guess;
        std::span added(chosen.added);
        if (added.size() == 1 && added[0] == ";" && chosen.state.complete()) return Certainty::Understood;
        const bool lacks_operand =
            state.expects("@") &&
            std::string_view("=+-*/^<>&|!").find(text_[at - 1]) != std::string_view::npos;
        if (lacks_operand && !added.empty() && added[0] == "identifier") added = added.subspan(1);
        const auto closes = [&](std::string_view token) {
            return token == ")" || token == "]" || token == "}" || (token == ";" && chosen.state.complete());
        };
        return std::all_of(added.begin(), added.end(), closes) ? Certainty::Local : Certainty::Guess;
    }

    void record(const Recognizer& state, const Candidate& chosen) {
        SyntaxError error = unexpected(state);
        const Offset at = chosen.dropped.start;
        if (state.depth() > deepest_stack) {
            error = too_deep(at - 1);
        } else if (at < state.offset() && !chosen.dropped.empty()) {
            error = {.span = chosen.dropped, .message = "expected `;` at the end of the row, found `,`"};
        } else if (chosen.dropped.empty() && !chosen.added.empty() && !has_explanation(state)) {
            const std::string_view first = chosen.added.front();
            error = {.span = {at, at}, .message = fmt::format("expected {}", describe(state, first))};
            if (chosen.added.size() == 1 && first != "identifier") error.insertion = first;
            if (state.expects("param") && state.expects("dag")) error.message = unexpected(state).message;
        }
        error.damage = chosen.dropped;
        error.certainty = certainty_of(state, chosen);
        error.is_cascade = is_cascade(state, at);
        // Dropped text may have belonged to the token on either side.
        if (!chosen.dropped.empty() && chosen.added.empty()) {
            error.damage = {at, next_token(text_, chosen.dropped.end).span.start};
        }
        result_.errors.push_back(std::move(error));

        result_.text += Span{copied_, at}.of(text_);
        const auto start = static_cast<Offset>(result_.text.size());
        for (const std::string_view token : chosen.added) {
            result_.text += fmt::format(" {} ", token == "number" ? "1" : token);
        }
        result_.additions.push_back({start, static_cast<Offset>(result_.text.size())});
        result_.text.append(chosen.dropped.size(), ' ');
        copied_ = chosen.dropped.end;
    }

    std::string_view text_;
    RepairEffort effort_;
    Repair result_;
    Offset copied_ = 0;
};

}  // namespace

SyntaxError too_deep(Offset at) {
    return {.fault = SyntaxFault::TooDeep,
            .span = {at, at + 1},
            .message = "this is nested more than 256 levels deep"};
}

Repair repair(std::string_view text, RepairEffort effort) {
    std::string mended(text);
    std::vector<SyntaxError> errors = mend_foreign_comments(mended);
    std::vector<SyntaxError> lookalikes = mend_lookalikes(mended);
    std::vector<Span> additions;
    std::vector<SyntaxError> later = mend_habits(mended, text, additions);
    Repair result = Repairer(mended, effort).run();
    const TypedPlaces typed(additions);
    for (SyntaxError& error : result.errors) {
        error.span = typed.of(error.span);
        error.damage = typed.of(error.damage);
        later.push_back(std::move(error));
    }
    for (SyntaxError& error : later) {
        const auto next = std::partition_point(
            lookalikes.begin(), lookalikes.end(),
            [&](const SyntaxError& each) { return each.span.start <= error.span.start; });
        // What was meant is a guess, so the rest of its line is in doubt.
        if (next != lookalikes.begin() &&
            first_line_end(Span{next[-1].span.start, error.span.start}.of(text)).empty())
            error.is_cascade = true;
    }
    for (size_t each = most_errors; each < lookalikes.size(); ++each) lookalikes[each].is_cascade = true;
    errors.insert(errors.end(), lookalikes.begin(), lookalikes.end());
    errors.insert(errors.end(), later.begin(), later.end());
    for (const Span addition : result.additions) note_addition(additions, addition);
    return {std::move(result.text), std::move(additions), std::move(errors)};
}

}  // namespace graphcal
