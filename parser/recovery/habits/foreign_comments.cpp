#include "parser/recovery/habits/foreign_comments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace graphcal {
namespace {

struct BlockMarks {
    std::string_view opener;
    std::string_view closer;
};

constexpr auto block_marks = std::to_array<BlockMarks>({{"/*", "*/"}, {"%{", "%}"}, {R"(""")", R"(""")"}});

Offset end_of_line(std::string_view text, Offset at) {
    return static_cast<Offset>(std::min(text.find_first_of("\r\n", at), text.size()));
}

bool is_blank_at(std::string_view text, size_t at) {
    return at >= text.size() || std::string_view(" \t\r\n").find(text[at]) != std::string_view::npos;
}

bool spans_lines(std::string_view text, Offset from, Offset to) {
    return Span{from, to}.of(text).find_first_of("\r\n") != std::string_view::npos;
}

const BlockMarks* block_at(std::string_view text, Offset at) {
    const auto* found = std::find_if(block_marks.begin(), block_marks.end(), [&](const BlockMarks& each) {
        return text.substr(at).starts_with(each.opener);
    });
    // Only alone on its line does MATLAB's open a block.
    const bool opens = found != block_marks.end() && (text[at] != '%' || end_of_line(text, at) == at + 2);
    return opens ? found : nullptr;
}

bool lacks_operand(const Token& previous) {
    return previous.kind == TokenKind::End || previous.is(";") || previous.is("{") || previous.is(",");
}

// No operator is followed by a name and then by a second value.
bool reads_as_prose(std::string_view text, Span marker, const Token& previous) {
    const Token first = next_token(text, marker.end);
    if (first.kind != TokenKind::Word || spans_lines(text, marker.end, first.span.start)) return false;
    const bool is_hash = text[marker.start] == '#';
    if (is_keyword(first.text)) return is_hash;
    const Token second = next_token(text, first.span.end);
    const bool is_value = second.kind != TokenKind::Punctuation || second.is("@");
    if (second.kind != TokenKind::End && !spans_lines(text, first.span.end, second.span.start))
        return is_value || (second.is(":") && !is_hash);
    // One word may also be an operand before a forgotten `;`.
    return is_blank_at(text, marker.end) && (is_hash || lacks_operand(previous)) &&
           (is_value || (second.is("}") && previous.is(";")));
}

bool is_hash_comment(std::string_view text, const Token& hash, const Token& previous) {
    const Token first = next_token(text, hash.span.end);
    // Nothing after a declaration's end may decide where that is.
    const Token second = first.is(";") ? first : next_token(text, first.span.end);
    const bool spaced = is_blank_at(text, hash.span.end);
    if (first.is("[") && !spans_lines(text, hash.span.end, first.span.start))
        return spaced && second.kind != TokenKind::Word;
    // An attribute may have a line break after its `#`.
    if (first.is("[") && second.kind == TokenKind::Word) {
        const Token third = next_token(text, second.span.end);
        if (third.is("(") || third.is("]")) return false;
    }
    // An attribute that has lost its `[`.
    if (!spaced && (second.is("(") || second.is("]"))) return false;
    if (previous.kind == TokenKind::End) return true;
    if (previous.is("[") || previous.is("(")) return false;
    if (first.kind == TokenKind::Number && (second.is(",") || second.is("]") || second.is(")"))) return false;
    if (previous.kind == TokenKind::Word && previous.span.end == hash.span.start) return false;
    const bool could_be_label = previous.kind == TokenKind::Word && first.kind == TokenKind::Word;
    return reads_as_prose(text, hash.span, previous) || ((spaced || first.is("#")) && !could_be_label);
}

bool is_line_comment(std::string_view text, const Token& token, const Token& previous) {
    const std::string_view rest = text.substr(token.span.start);
    if (token.is("#")) return is_hash_comment(text, token, previous);
    if (token.is("%")) {
        if (previous.kind == TokenKind::Number && previous.span.end == token.span.start) return false;
        return rest.starts_with("%%") || (lacks_operand(previous) && !previous.is(",")) ||
               reads_as_prose(text, token.span, previous) ||
               (previous.is(",") && text[end_of_line(text, token.span.start) - 1] != ';');
    }
    // A run of dashes is measured once, from its first.
    if (!rest.starts_with("--") || previous.is("-")) return false;
    const Span dashes{token.span.start, token.span.start + static_cast<Offset>(std::min(
                                                               rest.find_first_not_of('-'), rest.size()))};
    return previous.kind == TokenKind::End || reads_as_prose(text, dashes, previous) ||
           (lacks_operand(previous) && dashes.size() > 2 && end_of_line(text, dashes.end) == dashes.end);
}

SyntaxError comment_error(Span span, std::string_view marker) {
    return {.span = span,
            .message = fmt::format("`{}` starts no comment; start each line of one with `//`", marker),
            .damage = span,
            .fix_title = "Write the comment with `//`",
            .certainty = Certainty::Harmless};
}

// It has no fix if nothing closes it, since its author may mean more than this line.
SyntaxError block_error(std::string_view code, Span span, const BlockMarks& marks) {
    SyntaxError error = comment_error(span, marks.opener);
    const std::string_view text = span.of(code);
    const auto opened = static_cast<Offset>(marks.opener.size());
    if (!text.substr(opened).ends_with(marks.closer)) {
        error.fix_title.clear();
        return error;
    }
    const auto closer = static_cast<Offset>(text.size() - marks.closer.size());
    const auto words_end = static_cast<Offset>(text.find_last_not_of(" \t\r\n", closer - 1) + 1);
    error.edits.push_back({{0, opened}, is_blank_at(text, opened) ? "//" : "// "});
    for (Offset at = end_of_line(text, opened); at < words_end; at = end_of_line(text, at)) {
        at = static_cast<Offset>(text.find_first_not_of(" \t\r\n", at));
        error.edits.push_back({{at, at}, "// "});
    }
    error.edits.push_back({{words_end, span.size()}, ""});
    error.lacks = Lacks::LineEnd;
    return error;
}

}  // namespace

std::optional<Offset> foreign_comment_end(std::string_view text, const Token& token, const Token& previous) {
    const char first = token.text.empty() ? '\0' : token.text.front();
    if (first != '#' && first != '%' && first != '-' && first != '/' && first != '"') return std::nullopt;
    const Offset at = token.span.start;
    if (const BlockMarks* marks = block_at(text, at)) {
        const size_t closer = text.find(marks->closer, at + marks->opener.size());
        return closer == std::string_view::npos ? end_of_line(text, at)
                                                : static_cast<Offset>(closer + marks->closer.size());
    }
    return is_line_comment(text, token, previous) ? std::optional(end_of_line(text, at)) : std::nullopt;
}

Token next_code_token(std::string_view text, const Token& previous) {
    Token token = next_token(text, previous.span.end);
    while (const std::optional<Offset> end = foreign_comment_end(text, token, previous))
        token = next_token(text, *end);
    return token;
}

bool opens_block_comment(std::string_view text, const Token& token) {
    return block_at(text, token.span.start) != nullptr;
}

bool has_comment_closer(std::string_view text) {
    return std::any_of(block_marks.begin(), block_marks.end(), [&](const BlockMarks& each) {
        return text.find(each.closer) != std::string_view::npos;
    });
}

std::vector<SyntaxError> mend_foreign_comments(std::string& code) {
    std::vector<SyntaxError> errors;
    bool in_run = false;
    Token previous;
    for (Token token = next_token(code, 0); token.kind != TokenKind::End;) {
        const std::optional<Offset> end = foreign_comment_end(code, token, previous);
        if (!end) {
            previous = token;
            token = next_token(code, token.span.end);
            in_run = false;
            continue;
        }
        const Span span{token.span.start, *end};
        const BlockMarks* marks = block_at(code, span.start);
        if (marks != nullptr) {
            errors.push_back(block_error(code, span, *marks));
        } else {
            const std::string_view text = span.of(code);
            const std::string_view marker = text.substr(0, text.find_first_not_of(text.front()));
            if (!in_run) errors.push_back(comment_error(span, marker.substr(0, 2)));
            SyntaxError& run = errors.back();
            run.span.end = run.damage.end = span.end;
            // A rule of dashes stays one.
            const auto replaced = static_cast<Offset>(std::min<size_t>(marker.size(), 2));
            run.edits.push_back({Span{0, replaced}.shifted(span.start - run.span.start), "//"});
        }
        in_run = marks == nullptr;
        std::replace_if(
            code.begin() + span.start, code.begin() + span.end,
            [](char each) { return each != '\n' && each != '\r'; }, ' ');
        token = next_token(code, span.end);
    }
    return errors;
}

}  // namespace graphcal
