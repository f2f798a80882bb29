#include "analysis/edit/written.hpp"

#include <algorithm>

#include "parser/text/tokens.hpp"
#include "parser/text/trim.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal {
namespace {

constexpr size_t longest_excerpt = 200;

std::string_view without_leading(std::string_view text, std::string_view characters) {
    return text.substr(std::min(text.find_first_not_of(characters), text.size()));
}

std::string_view trimmed_line(const SourceFile& source, std::uint32_t number) {
    std::string_view line = source.line(number).of(source.text());
    line = without_byte_order_mark(line);
    return without_leading(line, " \t");
}

std::string_view comment_text(std::string_view comment) {
    comment = without_leading(without_leading(comment, "/"), " \t");
    return trimmed_end(comment);
}

// The comment that ends a line; empty if there is none.
std::string_view trailing_comment(std::string_view line) {
    Offset end = 0;
    for (Token token; (token = next_token(line, end)).kind != TokenKind::End;) end = token.span.end;
    return comment_text(without_leading(line.substr(end), " \t"));
}

}  // namespace

std::string written(const SourceFile& source, Span span) {
    const std::string_view text = span.of(source.text());
    std::string result;
    Offset end = 0;
    for (Token token; (token = next_token(text, end)).kind != TokenKind::End; end = token.span.end) {
        if (result.size() > longest_excerpt) return result + " …";
        if (token.span.start > end && !result.empty()) result += ' ';
        result += token.text;
    }
    return result;
}

std::string written(Decl& decl, ExprId expr) {
    return expr == no_expr ? std::string() : written(decl.file().source(), decl.span(expr));
}

std::vector<std::string_view> comment_for(const SourceFile& source, Span span) {
    const std::uint32_t own_line = source.lines().line_of(span.start);
    std::vector<std::string_view> lines;
    for (std::uint32_t number = own_line; number-- > 0;) {
        const std::string_view line = trimmed_line(source, number);
        if (line.starts_with("//")) {
            lines.push_back(comment_text(line));
        } else if (!line.starts_with("#[") || line.find(';') != std::string_view::npos) {
            break;
        }
    }
    std::reverse(lines.begin(), lines.end());
    if (const std::string_view beside = trailing_comment(trimmed_line(source, own_line));
        lines.empty() && !beside.empty()) {
        lines.push_back(beside);
    }
    return lines;
}

}  // namespace graphcal
