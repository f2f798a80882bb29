#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace graphcal {

enum class TextEncoding : std::uint8_t { Utf8, Utf16LittleEndian, Utf16BigEndian };

struct DecodedText {
    /// UTF-8, with the byte-order mark if there was one. After a fault, whatever is still of use.
    std::string text;
    TextEncoding encoding = TextEncoding::Utf8;
    /// Why the bytes are no text, and what to do about it; empty if they are.
    std::string fault;
};

/// Takes UTF-8, and UTF-16 with a mark. Any other encoding would be a guess.
DecodedText decode(std::string bytes);

/// The inverse of `decode`, byte for byte.
std::string encode(std::string_view text, TextEncoding encoding);

}  // namespace graphcal
