#include "parser/text/tokens.hpp"

#include <algorithm>
#include <cstring>

#include "parser/text/characters.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal {
namespace {

char at(std::string_view text, size_t offset) {
    return offset < text.size() ? text[offset] : '\0';
}

size_t skip_trivia(std::string_view text, size_t offset) {
    if (offset == 0 && text.starts_with(byte_order_mark)) offset = byte_order_mark.size();
    for (;;) {
        const char c = at(text, offset);
        if (c == ' ' || c == '\n' || c == '\t' || c == '\r') {
            ++offset;
        } else if (c == '/' && at(text, offset + 1) == '/') {
            while (offset < text.size() && text[offset] != '\n' && text[offset] != '\r') ++offset;
        } else {
            return offset;
        }
    }
}

size_t number_end(std::string_view text, size_t offset) {
    const auto digits = [&] {
        while (is_digit(at(text, offset)) || at(text, offset) == '_') ++offset;
    };
    digits();
    if (at(text, offset) == '.' && is_digit(at(text, offset + 1))) {
        ++offset;
        digits();
    }
    if (at(text, offset) == 'e' || at(text, offset) == 'E') {
        const size_t sign = at(text, offset + 1) == '+' || at(text, offset + 1) == '-' ? 1 : 0;
        if (is_digit(at(text, offset + 1 + sign))) {
            offset += 1 + sign;
            digits();
        }
    }
    return offset;
}

// Whether a line in the text starts as a declaration does that could hold a string of its own.
bool holds_declaration(std::string_view text) {
    for (size_t at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) {
        Token word = next_token(text, at);
        if (word.is("pub") || word.is("const")) return true;
        if (word.is("import")) return next_token(text, word.span.end).is("plugin");
        if (word.kind != TokenKind::Word || !is_keyword(word.text)) continue;
        word = next_token(text, next_token(text, word.span.end).span.end);
        if (word.is(":") || word.is("=") || word.is("(") || word.is(".")) return true;
    }
    return false;
}

// A string may run over lines, but not past a `;` or into a declaration, or one open quote would
// swallow the file.
size_t string_end(std::string_view text, size_t offset) {
    const size_t on_line = text.find_first_of("\"\r\n", offset + 1);
    if (at(text, on_line) == '"') return on_line + 1;
    const size_t later = text.find_first_of("\";", offset + 1);
    const bool closed = at(text, later) == '"' && !holds_declaration(text.substr(offset, later - offset));
    return closed ? later + 1 : offset;
}

size_t punctuation_length(std::string_view text, size_t offset) {
    const char next = at(text, offset + 1);
    switch (text[offset]) {
        case ':': return next == ':' ? 2 : 1;
        case '|': return next == '|' ? 2 : 1;
        case '-': return next == '>' ? 2 : 1;
        case '=': return next == '=' || next == '>' ? 2 : 1;
        case '!':
        case '<':
        case '>': return next == '=' ? 2 : 1;
        case '+': return next == '/' && at(text, offset + 2) == '-' ? 3 : 1;
        case '&': return next == '&' ? 2 : 0;
        case '~': return next == '=' ? 2 : 0;
        case ';':
        case ',':
        case '(':
        case ')':
        case '{':
        case '}':
        case '[':
        case ']':
        case '*':
        case '/':
        case '@':
        case '.':
        case '#':
        case '^':
        case '%':
        case '_': return 1;
        default: return 0;
    }
}

}  // namespace

Token next_token(std::string_view text, Offset offset) {
    const size_t start = std::min(skip_trivia(text, offset), text.size());
    const auto token = [&](TokenKind kind, size_t end) {
        return Token{
            kind, {static_cast<Offset>(start), static_cast<Offset>(end)}, text.substr(start, end - start)};
    };
    if (start == text.size()) return token(TokenKind::End, start);
    size_t end = start + 1;
    if (is_letter(text[start])) {
        while (is_name_character(at(text, end))) ++end;
        return token(TokenKind::Word, end);
    }
    if (is_digit(text[start])) return token(TokenKind::Number, number_end(text, start));
    if (text[start] == '"') {
        if (const size_t close = string_end(text, start); close > start)
            return token(TokenKind::String, close);
    } else if (const size_t length = punctuation_length(text, start); length > 0) {
        return token(TokenKind::Punctuation, start + length);
    }
    while (is_continuation_byte(at(text, end))) ++end;
    return token(TokenKind::Stray, end);
}

bool is_keyword(std::string_view word) {
    // Each comparison is with a text whose length is known, which takes no call.
    const auto among = [&](const auto&... words) {
        return ((word.size() + 1 == sizeof words && std::memcmp(word.data(), words, sizeof words - 1) == 0) ||
                ...);
    };
    return among("if", "as", "dim", "for", "dag", "pub", "node", "else", "true", "base", "unit", "type",
                 "plot", "param", "const", "false", "index", "match", "layer", "table", "import", "assert",
                 "figure", "include");
}

bool is_identifier(std::string_view text) {
    return !text.empty() && is_letter(text.front()) &&
           std::all_of(text.begin(), text.end(), is_name_character);
}

}  // namespace graphcal
