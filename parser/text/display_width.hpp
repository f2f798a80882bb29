#pragma once

#include <string_view>

namespace graphcal {

/// One character, as a terminal or an editor shows it.
struct Glyph {
    size_t bytes = 1;
    /// Two for East Asian wide characters, none for combining ones.
    size_t cells = 1;
    /// False for a control character, or a byte that is not UTF-8. Either counts as one cell.
    bool printable = true;
};

/// `text` must not be empty.
Glyph first_glyph(std::string_view text);
size_t display_width(std::string_view text);

}  // namespace graphcal
