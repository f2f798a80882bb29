#include "server/files/encoding.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <array>
#include <stdexcept>

#include "parser/text/line_index.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal {
namespace {

using namespace std::string_view_literals;

constexpr int high_surrogate = 0xD800;
constexpr int low_surrogate = 0xDC00;
constexpr int surrogates = 0x400;
constexpr int first_of_pairs = 0x10000;

size_t last_line_number(std::string_view text) {
    LineIndex lines;
    lines.update(text, {0, 0, static_cast<Offset>(text.size())});
    return lines.count();
}

DecodedText decode_utf16(std::string_view bytes, TextEncoding encoding) {
    const size_t high_byte = encoding == TextEncoding::Utf16BigEndian ? 0 : 1;
    const auto unit = [&](size_t at) {
        if (at + 1 >= bytes.size()) return -1;
        return static_cast<unsigned char>(bytes[at + high_byte]) * 0x100 +
               static_cast<unsigned char>(bytes[at + 1 - high_byte]);
    };
    const auto is_among = [](int code, int first) { return code >= first && code < first + surrogates; };
    std::string text;
    for (size_t at = 0; at < bytes.size(); at += 2) {
        int code = unit(at);
        if (is_among(code, high_surrogate) && is_among(unit(at + 2), low_surrogate)) {
            at += 2;
            code = first_of_pairs + (code - high_surrogate) * surrogates + (unit(at) - low_surrogate);
        }
        if (!utf8proc_codepoint_valid(code)) {
            return {.fault = fmt::format("it is marked as UTF-16, but line {} holds half a character",
                                         last_line_number(text))};
        }
        std::array<utf8proc_uint8_t, 4> character{};
        text.append(character.begin(), character.begin() + utf8proc_encode_char(code, character.data()));
    }
    return {std::move(text), encoding};
}

std::string utf8_fault(std::string_view text) {
    const size_t at = find_invalid_utf8(text);
    if (at == std::string_view::npos) return {};
    return fmt::format(
        "line {} is not UTF-8: the byte 0x{:02X} suggests the encoding of a legacy code page, such "
        "as Windows-1252; save the file as UTF-8",
        last_line_number(text.substr(0, at)), static_cast<unsigned char>(text[at]));
}

}  // namespace

DecodedText decode(std::string bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        return {.fault = "its encoding is UTF-32; save the file as UTF-8"};
    if (bytes.starts_with("\xFF\xFE")) return decode_utf16(bytes, TextEncoding::Utf16LittleEndian);
    if (bytes.starts_with("\xFE\xFF")) return decode_utf16(bytes, TextEncoding::Utf16BigEndian);
    if (bytes.size() >= 2 && (bytes[0] == '\0') != (bytes[1] == '\0'))
        return {.fault = "its encoding seems to be UTF-16 without a byte-order mark; save the file as UTF-8"};
    std::string fault = utf8_fault(bytes);
    return {.text = std::move(bytes), .fault = std::move(fault)};
}

std::string encode(std::string_view text, TextEncoding encoding) {
    if (encoding == TextEncoding::Utf8) return std::string(text);
    std::string bytes;
    const auto add_unit = [&](int unit) {
        const auto high = static_cast<char>(unit / 0x100);
        const auto low = static_cast<char>(unit % 0x100);
        bytes += encoding == TextEncoding::Utf16BigEndian ? std::string{high, low} : std::string{low, high};
    };
    while (!text.empty()) {
        const Utf8Character character = character_at(text, 0);
        if (!character.is_valid()) throw std::logic_error("a rewrite split a character");
        text.remove_prefix(character.size);
        const auto code = static_cast<int>(character.code);
        if (code >= first_of_pairs) add_unit(high_surrogate + (code - first_of_pairs) / surrogates);
        add_unit(code >= first_of_pairs ? low_surrogate + code % surrogates : code);
    }
    return bytes;
}

}  // namespace graphcal
