#pragma once

#include <string_view>

#include "parser/text/span.hpp"

namespace graphcal {

enum class TokenKind : std::uint8_t { End, Word, Number, String, Punctuation, Stray };

/// A token found without the grammar's help, for code that has no tree yet.
struct Token {
    TokenKind kind = TokenKind::End;
    Span span;
    std::string_view text;

    bool is(std::string_view spelling) const { return text == spelling; }
};

/// The first token at or after `offset`, past spaces, comments and a byte-order mark.
Token next_token(std::string_view text, Offset offset);

/// A word that no edition accepts as a name.
bool is_keyword(std::string_view word);
bool is_identifier(std::string_view text);

}  // namespace graphcal
