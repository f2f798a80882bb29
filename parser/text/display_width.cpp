#include "parser/text/display_width.hpp"

#include <utf8proc.h>

#include "parser/text/utf8.hpp"

namespace graphcal {

Glyph first_glyph(std::string_view text) {
    if (is_ascii(text.front())) return {.printable = text.front() >= ' ' && text.front() != '\x7F'};
    const Utf8Character character = character_at(text, 0);
    const auto code = static_cast<utf8proc_int32_t>(character.code);
    if (!character.is_valid() || utf8proc_category(code) == UTF8PROC_CATEGORY_CC)
        return {.bytes = character.size, .printable = false};
    return {.bytes = character.size, .cells = static_cast<size_t>(utf8proc_charwidth(code))};
}

size_t display_width(std::string_view text) {
    size_t cells = 0;
    while (!text.empty()) {
        const Glyph glyph = first_glyph(text);
        cells += glyph.cells;
        text.remove_prefix(glyph.bytes);
    }
    return cells;
}

}  // namespace graphcal
