#include "parser/text/utf8.hpp"

#include <utf8proc.h>

#include <algorithm>

namespace graphcal {

Utf8Character first_multibyte_character(std::string_view text) {
    utf8proc_int32_t code = 0;
    const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &code);
    if (size <= 0) return {.size = 1};
    return {static_cast<char32_t>(code), static_cast<Offset>(size)};
}

size_t character_count(std::string_view text) {
    return text.size() - std::count_if(text.begin(), text.end(), is_continuation_byte);
}

size_t find_invalid_utf8(std::string_view text) {
    for (size_t at = 0; at < text.size();) {
        const Utf8Character character = character_at(text, at);
        if (!character.is_valid()) return at;
        at += character.size;
    }
    return std::string_view::npos;
}

}  // namespace graphcal
