#include "analysis/model/lowering/lost_separators.hpp"

#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

struct Subtraction {
    /// The blanks and comments before its `-`.
    Span gap;
    bool starts_line = false;
    /// No space follows it.
    bool looks_like_sign = false;
};

// Those outside all brackets.
std::vector<Subtraction> subtractions_in(std::string_view text, SyntaxNode row) {
    std::vector<Subtraction> found;
    int depth = 0;
    Token previous;
    for (Token token = next_token(text, row.span().start);
         token.kind != TokenKind::End && token.span.end <= row.span().end;
         previous = token, token = next_token(text, token.span.end)) {
        if (token.is("(") || token.is("[") || token.is("{")) ++depth;
        if (token.is(")") || token.is("]") || token.is("}")) --depth;
        const bool follows_value = previous.kind == TokenKind::Word || previous.kind == TokenKind::Number ||
                                   previous.is(")") || previous.is("]") || previous.is("}");
        if (depth != 0 || !token.is("-") || !follows_value) continue;
        const Span gap{previous.span.end, token.span.start};
        found.push_back({gap, gap.of(text).find_first_of("\r\n") != std::string_view::npos,
                         next_token(text, token.span.end).span.start == token.span.end});
    }
    return found;
}

size_t column_in(std::string_view text, Offset offset) {
    return offset - (text.substr(0, offset).find_last_of("\r\n") + 1);
}

}  // namespace

std::vector<Offset> lost_row_ends(std::string_view text, SyntaxNode row) {
    std::vector<Offset> ends;
    if (row.part(0).is(Syntax::RowLabel)) return ends;
    for (const Subtraction& each : subtractions_in(text, row)) {
        // A formula that goes on is indented, and has a space after its operator.
        if (each.starts_line &&
            (each.looks_like_sign || column_in(text, each.gap.end) <= column_in(text, row.span().start)))
            ends.push_back(each.gap.start);
    }
    return ends;
}

std::vector<Offset> lost_cell_ends(std::string_view text, SyntaxNode row) {
    std::vector<Offset> ends;
    for (const Subtraction& each : subtractions_in(text, row)) {
        if (each.looks_like_sign && !each.gap.empty()) ends.push_back(each.gap.start);
    }
    return ends;
}

}  // namespace graphcal
