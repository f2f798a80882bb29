#include "analysis/ide/tables/editing/editable_list.hpp"

#include "parser/spacing.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide::tables {

bool breaks_line(std::string_view text) {
    return text.find('\n') != std::string_view::npos || text.find('\r') != std::string_view::npos;
}

bool Line::starts_line() const {
    return breaks_line(space) || !above.empty();
}

std::string without_comments(std::string_view code) {
    if (!holds_comment(code)) return std::string(code);
    std::string text;
    Offset end = 0;
    for (Token token; (token = next_token(code, end)).kind != TokenKind::End; end = token.span.end)
        text.append(token.span.start > end && !text.empty() ? " " : "").append(token.text);
    return text;
}

void gather_comments(std::string_view code, std::vector<std::string>& into) {
    if (code.find("//") == std::string_view::npos) return;
    for (Offset at = 0; at < code.size();) {
        const Token token = next_token(code, at);
        Gap gap(Span{at, token.span.start}.of(code));
        gap.lower_trailing();
        into.insert(into.end(), gap.leading.begin(), gap.leading.end());
        at = token.span.end;
    }
}

void gather_comments(const PaddedText& word, std::vector<std::string>& into) {
    gather_comments(word.above, into);
    gather_comments(word.beside, into);
}

void gather_comments(const Line& line, std::vector<std::string>& into) {
    gather_comments(line.above, into);
    for (const PaddedText& word : line.words) {
        gather_comments(word.text, into);
        gather_comments(word, into);
    }
    gather_comments(line.remark.text, into);
}

std::string comment_lines(std::span<const std::string> comments, const Indentation& indentation) {
    std::string text;
    for (const std::string& comment : comments) text.append(comment).append(indentation.line_break());
    return text;
}

}  // namespace graphcal::ide::tables
