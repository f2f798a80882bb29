#pragma once

#include <cstdio>
#include <string_view>

namespace graphcal::platform {

bool is_terminal(std::FILE* stream);
/// Whether it is a terminal that understands the escape sequences for colours.
bool shows_colours(std::FILE* stream);
/// In cells. Zero if it is no terminal.
size_t terminal_columns(std::FILE* stream);

/// Writes UTF-8, which a terminal then shows as such. Anything else gets the bytes unchanged.
void write_text(std::FILE* stream, std::string_view text);

}  // namespace graphcal::platform
