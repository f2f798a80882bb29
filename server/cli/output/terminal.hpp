#pragma once

#include <cstdio>
#include <string_view>

namespace graphcal::cli {

void write_output(std::string_view text);
void write_error(std::string_view text);

/// From now on, writing to a pipe that its reader has closed ends the program quietly, with status 141.
void exit_on_closed_pipe();

/// True on a terminal, unless NO_COLOR is set or the terminal is dumb.
bool wants_colour(std::FILE* stream);

}  // namespace graphcal::cli
