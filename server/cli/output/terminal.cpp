#include "server/cli/output/terminal.hpp"

#include <algorithm>
#include <cstdlib>

#include "server/platform/program.hpp"
#include "server/platform/terminal.hpp"

namespace graphcal::cli {

void write_output(std::string_view text) {
    platform::write_text(stdout, text);
}

void write_error(std::string_view text) {
    // Keeps the two streams in order when they share a terminal or a log.
    std::fflush(stdout);
    platform::write_text(stderr, text);
}

size_t terminal_width() {
    constexpr size_t usual = 80;
    constexpr size_t narrowest = 20;
    const std::string columns = platform::environment_variable("COLUMNS").value_or("");
    size_t width = std::max(0L, std::strtol(columns.c_str(), nullptr, 10));
    if (width == 0) width = platform::terminal_columns(stdout);
    if (width == 0) width = platform::terminal_columns(stderr);
    return width == 0 ? usual : std::max(width, narrowest);
}

Colour colour_for(std::FILE* stream) {
    if (platform::environment_variable("NO_COLOR") || platform::environment_variable("TERM") == "dumb")
        return Colour::Off;
    return platform::shows_colours(stream) ? Colour::On : Colour::Off;
}

}  // namespace graphcal::cli
