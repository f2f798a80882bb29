#include "parser/text/display_width.hpp"

#include <utf8proc.h>

namespace graphcal {

Glyph first_glyph(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0x80U) return {.printable = lead >= ' ' && lead != 0x7FU};
    utf8proc_int32_t code = 0;
    const auto bytes = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                        static_cast<utf8proc_ssize_t>(text.size()), &code);
    if (bytes <= 0) return {.printable = false};
    const bool control = utf8proc_category(code) == UTF8PROC_CATEGORY_CC;
    return {static_cast<size_t>(bytes), control ? 1 : static_cast<size_t>(utf8proc_charwidth(code)),
            !control};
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
