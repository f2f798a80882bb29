#include "parser/text/utf8.hpp"

#include "parser/text/display_width.hpp"

namespace graphcal::rpc {

size_t character_length(std::string_view text) {
    if (static_cast<unsigned char>(text.front()) < 0x80) return 1;
    const size_t bytes = first_glyph(text).bytes;
    return bytes > 1 ? bytes : 0;
}

}  // namespace graphcal::rpc
