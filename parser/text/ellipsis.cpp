#include "parser/text/ellipsis.hpp"

#include "parser/text/display_width.hpp"

namespace graphcal {

std::string cut_to(std::string_view text, size_t cells) {
    if (text.find('\n') == std::string_view::npos && display_width(text) <= cells) return std::string(text);
    size_t end = 0;
    for (size_t used = 1; end < text.size() && text[end] != '\n';) {
        const Glyph glyph = first_glyph(text.substr(end));
        used += glyph.cells;
        if (used > cells) break;
        end += glyph.bytes;
    }
    return std::string(text.substr(0, end)) + "…";
}

}  // namespace graphcal
