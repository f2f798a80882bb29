#include "parser/incremental/splitter.hpp"

#include <string>

#include "parser/recovery/habits/foreign_comments.hpp"
#include "parser/recovery/habits/habit.hpp"
#include "parser/recovery/lookalikes.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

bool is_value_keyword(const Token& token) {
    return token.is("param") || token.is("node");
}

/// The keywords that also mark an import's items and an include's bindings.
bool is_marker(const Token& token) {
    return token.is("type") || token.is("dim") || token.is("unit") || token.is("index");
}

bool is_declaration_keyword(const Token& token) {
    return token.kind == TokenKind::Word &&
           (is_value_keyword(token) || is_marker(token) || token.is("assert") || token.is("dag") ||
            token.is("import") || token.is("include") || token.is("plot") || token.is("figure") ||
            token.is("layer"));
}

bool may_start_declaration(const Token& token) {
    return token.kind == TokenKind::Word ? is_keyword(token.text) : token.is("#");
}

class Splitter {
public:
    Splitter(std::string_view text, const Token& first, const UnchangedRows& unchanged)
        : text_(text), unchanged_(unchanged), previous_(first) {}

    Cut run() {
        const Token first = previous_;
        if (closes_dag(first)) return {first.span, PieceKind::DagClosing};
        if (is_wrong_space(first)) return wrong_spaces(first.span);
        if (foreign_comment_end(text_, first, {})) return foreign_comments(first);
        keyword_ = past_modifiers(first);
        Cut cut{first.span};
        for (Token token = first; token.kind != TokenKind::End; token = after(token)) {
            if (token.span.start > keyword_.span.start && ends_before(token)) break;
            cut.span.end = token.span.end;
            if (token.kind == TokenKind::Punctuation && token.text.size() == 1 && ends_with(token, cut))
                break;
            if (token.is(";")) cut.span.end = skip_unchanged_rows(token);
            if (token.is("table")) table_at_ = brackets_.size();
            previous_ = token;
        }
        return cut;
    }

private:
    static bool is_wrong_space(const Token& token) {
        return token.kind == TokenKind::Stray && is_odd_space(token.text);
    }

    // Inside a declaration, a non-breaking space or another language's comment is an error that must not move
    // the cuts.
    Token after(const Token& token) const {
        Token next = next_code_token(text_, token);
        while (is_wrong_space(next)) next = next_token(text_, next.span.end);
        return next;
    }

    // Between declarations, a run of such spaces is a piece of its own.
    Cut wrong_spaces(Span run) const {
        for (Token next; is_wrong_space(next = next_token(text_, run.end));) run.end = next.span.end;
        return {run};
    }

    // So is a run of such comments.
    Cut foreign_comments(Token token) const {
        Span run = token.span;
        for (std::optional<Offset> end; (end = foreign_comment_end(text_, token, {}));
             token = next_token(text_, *end))
            run.end = *end;
        return {run};
    }

    // Moves a row's `;` on to that of the last unchanged row after it, and returns its end.
    Offset skip_unchanged_rows(Token& semicolon) const {
        if (brackets_ == "R" && table_at_ == std::string::npos && assigned_ && is_value_keyword(keyword_)) {
            const UnchangedRows::Run run = unchanged_.after(semicolon.span.end);
            if (!run.rows.empty()) semicolon.span = {run.end() - 1, run.end()};
        }
        return semicolon.span.end;
    }

    // Half-typed modifiers at the end of a line are not the next line's, so they stand for the keyword.
    Token past_modifiers(Token token) const {
        for (;;) {
            const Token modifier = token;
            bool fits = true;
            if (token.is("#") && after(token).is("[")) {
                while (!token.is("]") && !token.is(";") && token.kind != TokenKind::End &&
                       !is_keyword(token.text)) {
                    token = after(token);
                    if (token.is("#") && after(token).is("[")) break;
                }
                fits = token.is("]");
                if (fits) token = after(token);
            } else if (token.is("pub")) {
                token = after(token);
                fits = !token.is("(");
                if (token.is("(")) token = after(token);
                if (token.is("bind")) token = after(token);
                fits = fits || token.is(")");
                if (token.is(")")) token = after(token);
                fits = fits && !token.is("pub") && !token.is("#") && !token.is("param");
            } else if (token.is("const") || token.is("base")) {
                token = after(token);
                fits = token.is("unit") || token.is(modifier.is("const") ? "node" : "dim");
            } else {
                return token;
            }
            if (!fits && starts_line(token)) return modifier;
        }
    }

    // The keyword of the declaration that starts at `token`, if one does.
    std::optional<Token> declaration_at(const Token& token) const {
        if (!may_start_declaration(token)) return std::nullopt;
        const Token keyword = past_modifiers(token);
        if (!is_declaration_keyword(keyword)) return std::nullopt;
        // A keyword with no name after it is being misused as one, unless it starts a line.
        const Token name = after(keyword);
        const bool named = name.kind == TokenKind::Word;
        return named || (starts_line(token) && !name.is(":") && !name.is(",")) ? std::optional(keyword)
                                                                               : std::nullopt;
    }

    bool starts_line(const Token& token) const {
        const size_t before = token.span.start == 0 ? std::string_view::npos
                                                    : text_.find_last_not_of(" \t", token.span.start - 1);
        return before == std::string_view::npos || text_[before] == '\n' || text_[before] == '\r';
    }

    // A `}` that more of an expression follows has merely lost its `{`.
    bool closes_dag(const Token& token) const {
        if (!token.is("}")) return false;
        const Token next = after(token);
        return next.is("}") || next.is("#") || next.kind == TokenKind::End ||
               (next.kind == TokenKind::Word && !next.is("else")) ||
               (starts_line(next) && foreign_comment_end(text_, next, {}));
    }

    // Other languages end a declaration with its line.
    bool is_foreign_line(const Token& token) const {
        return token.kind == TokenKind::Word && assigned_ && brackets_.empty() && starts_line(token) &&
               (previous_.kind != TokenKind::Punctuation || is_one_of(previous_, {")", "]", "}", "%"})) &&
               starts_foreign_declaration(token, after(token));
    }

    bool ends_before(const Token& token) {
        if (token.is("}")) return brackets_.find_first_of("{R") == std::string::npos && closes_dag(token);
        if (is_foreign_line(token)) return true;
        if (token.span.start <= slot_keyword_ || !may_start_declaration(token)) return false;
        const std::optional<Token> keyword = declaration_at(token);
        // A word that ends an unfinished line, as `const` in `@constant`, is a name being typed.
        if (!keyword || (!previous_.is(",") && !starts_line(token) && starts_line(after(token))))
            return false;
        if (is_value_keyword(*keyword) && is_value_keyword(keyword_) && !assigned_ &&
            (previous_.is(",") ? !(starts_line(token) && stands_alone(*keyword))
                               : leads_to_slot_tuple(*keyword))) {
            slot_keyword_ = keyword->span.start;
            return false;
        }
        return !(is_marker(*keyword) && marks_item(*keyword));
    }

    // Tells a slot whose comma was forgotten from the next declaration, which has all its slots without it.
    bool leads_to_slot_tuple(Token token) const {
        if (previous_.is(";")) return false;
        size_t slots = 0;
        for (; !token.is("=") && !token.is(";") && token.kind != TokenKind::End; token = after(token))
            slots += is_value_keyword(token) ? 1 : 0;
        token = after(token);
        if (!token.is("table")) return false;
        size_t entries = 1;
        bool has_placeholder = false;
        for (; !token.is("]") && !token.is(";") && token.kind != TokenKind::End; token = after(token)) {
            entries = token.is("(") ? 1 : entries + (token.is(",") && !after(token).is(")") ? 1 : 0);
            has_placeholder = has_placeholder || token.is("_");
        }
        return has_placeholder && entries > slots;
    }

    // Tells the next declaration from one more slot, after a comma that was only just typed.
    bool stands_alone(Token token) const {
        do {
            token = after(token);
            if (token.kind == TokenKind::End || token.is("{") || is_value_keyword(token)) return false;
        } while (!token.is("=") && !token.is(";"));
        if (token.is(";")) return true;
        token = after(token);
        if (!token.is("table"))
            return token.kind != TokenKind::End && !token.is("[") && !declaration_at(token);
        for (; !token.is("{"); token = after(token)) {
            if (token.kind == TokenKind::End || token.is("(") || token.is("_") || token.is(";")) return false;
        }
        return true;
    }

    // Whether the table goes on after this `}`, which is then a stray one in a cell.
    bool rows_go_on(const Token& brace) {
        if (brackets_ != "R" || starts_line(brace) || is_plugin()) return false;
        const Span body{rows_start_, brace.span.start};
        if (body.of(text_).find_first_of("\r\n") == std::string_view::npos) return false;
        looked_ahead_ = true;
        for (Token token = after(brace); token.kind != TokenKind::End && !declaration_at(token);
             token = after(token)) {
            if (token.is("}") && after(token).is(";")) return true;
        }
        return false;
    }

    bool marks_item(const Token& marker) const {
        if (brackets_.empty()) return false;
        const Token next = after(after(marker));
        if (next.is(":")) return brackets_.back() == '(' && !marker.is("unit");
        if (next.is(",") || next.is("}") || next.is(")") || next.is("as")) return true;
        // An item that is still being typed has nothing of a declaration after its name.
        return (previous_.is("(") || previous_.is("{") || previous_.is(",")) && !starts_line(marker) &&
               (next.kind == TokenKind::End || starts_line(next));
    }

    bool ends_with(const Token& token, Cut& cut) {
        switch (token.text.front()) {
            case '=': assigned_ = true; return false;
            case '(':
            case '[': brackets_ += token.text.front(); return false;
            case '{':
                if (keyword_.is("dag")) cut.kind = PieceKind::DagOpening;
                // R marks the braces that hold rows or signatures, each with a `;` of its own.
                brackets_ += table_at_ == brackets_.size() || is_plugin() ? 'R' : '{';
                if (brackets_ == "R") rows_start_ = token.span.end;
                table_at_ = std::string::npos;
                return keyword_.is("dag");
            case ')': close("("); return false;
            case ']': close("["); return false;
            case '}':
                if (rows_go_on(token)) return false;
                close("{R");
                return brackets_.empty() && (keyword_.is("type") || is_plugin()) && !after(token).is(",");
            case ';': return ends_at_semicolon(token, cut);
            default: return false;
        }
    }

    bool ends_at_semicolon(const Token& token, Cut& cut) {
        const size_t rows = brackets_.rfind('R');
        if (rows != std::string::npos) {
            brackets_.resize(rows + 1);
            return false;
        }
        // A table that lost its `{` goes on to its `}`.
        if (table_at_ != std::string::npos) return false;
        // An earlier piece may have looked past this one, as far as the next declaration.
        cut.ends_for_certain = brackets_.empty() && !looked_ahead_ && is_declaration_keyword(keyword_);
        return brackets_.empty() || closes_dag(after(token));
    }

    void close(std::string_view openers) {
        // The search is cut short, or closers without a partner would take quadratic time.
        constexpr size_t most_left_open = 64;
        for (size_t at = brackets_.size(); at > 0 && brackets_.size() - at < most_left_open; --at) {
            const char opener = brackets_[at - 1];
            const bool matches = openers.find(opener) != std::string_view::npos;
            if (matches) brackets_.resize(at - 1);
            if (matches || opener == '{' || opener == 'R') break;
        }
        if (table_at_ > brackets_.size() || openers[0] == '{') table_at_ = std::string::npos;
    }

    bool is_plugin() const {
        return keyword_.is("import") && after(after(keyword_)).kind == TokenKind::String;
    }

    std::string_view text_;
    const UnchangedRows& unchanged_;
    Token previous_;
    Token keyword_;
    /// The open brackets, with `R` for a brace that holds rows or signatures.
    std::string brackets_;
    /// The depth of a `table` whose body has not opened yet.
    size_t table_at_ = std::string::npos;
    Offset rows_start_ = 0;
    bool assigned_ = false;
    /// Text after the declaration's `;` was read to decide where it ends.
    bool looked_ahead_ = false;
    /// The keyword of the latest slot; its modifiers start no declaration.
    Offset slot_keyword_ = 0;
};

}  // namespace

std::optional<Cut> next_cut(std::string_view text, Offset offset, const UnchangedRows& unchanged) {
    const Token first = next_token(text, offset);
    if (first.kind == TokenKind::End) return std::nullopt;
    return Splitter(text, first, unchanged).run();
}

}  // namespace graphcal
