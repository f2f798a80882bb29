// Steps through UTF-8. A text may hold bytes that are not UTF-8, and each of those is a step of its own.

#pragma once

#include <string_view>

#include "parser/text/characters.hpp"
#include "parser/text/span.hpp"

namespace graphcal {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

struct Utf8Character {
    static constexpr char32_t invalid = 0xFFFFFFFF;

    char32_t code = invalid;
    /// In bytes: one for a byte that is not UTF-8, and zero only at the end of the text.
    Offset size = 0;

    bool is_valid() const { return code != invalid; }
    size_t utf16_units() const { return size == 4 ? 2 : 1; }
};

/// The slow path of `character_at`, for a text whose first byte is not ASCII.
Utf8Character first_multibyte_character(std::string_view text);

inline Utf8Character character_at(std::string_view text, size_t offset) {
    if (offset >= text.size()) return {};
    if (is_ascii(text[offset])) return {static_cast<char32_t>(text[offset]), 1};
    return first_multibyte_character(text.substr(offset));
}

/// Whether the byte is the second or a later one of a character, so that a text must not be cut before it.
constexpr bool is_continuation_byte(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// Counts the bytes that start a character.
size_t character_count(std::string_view text);

/// The offset of the first byte that is not UTF-8, or `npos`.
size_t find_invalid_utf8(std::string_view text);

constexpr std::string_view without_byte_order_mark(std::string_view text) {
    return text.substr(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
}

}  // namespace graphcal
