#pragma once

#include <cstdint>
#include <cstdio>
#include <string_view>

namespace graphcal::cli {

enum class Colour : std::uint8_t { Off, On };

void write_output(std::string_view text);
void write_error(std::string_view text);

/// In cells: that of COLUMNS, else that of the terminal to which output or errors go, else 80.
size_t terminal_width();

/// On for a terminal, unless NO_COLOR is set or the terminal is dumb.
Colour colour_for(std::FILE* stream);

}  // namespace graphcal::cli
