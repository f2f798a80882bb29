#include "server/cli/output/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>

namespace graphcal::cli {

void write_output(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stdout);
}

void write_error(std::string_view text) {
    // Keeps the two streams in order when they share a terminal or a log.
    std::fflush(stdout);
    std::fwrite(text.data(), 1, text.size(), stderr);
}

void exit_on_closed_pipe() {
    // A handler, since the parent may have left the signal ignored, and the output would be lost unnoticed.
    std::signal(SIGPIPE, [](int number) { _exit(128 + number); });
}

size_t terminal_width() {
    constexpr size_t usual = 80;
    constexpr size_t narrowest = 20;
    const char* columns = std::getenv("COLUMNS");
    size_t width = columns != nullptr ? std::max(0L, std::strtol(columns, nullptr, 10)) : 0;
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
        if (winsize size{}; width == 0 && ioctl(stream, TIOCGWINSZ, &size) == 0) width = size.ws_col;
    }
    return width == 0 ? usual : std::max(width, narrowest);
}

Colour colour_for(std::FILE* stream) {
    const char* no_colour = std::getenv("NO_COLOR");
    const char* terminal = std::getenv("TERM");
    if ((no_colour != nullptr && *no_colour != '\0') ||
        (terminal != nullptr && std::string_view(terminal) == "dumb")) {
        return Colour::Off;
    }
    return isatty(fileno(stream)) != 0 ? Colour::On : Colour::Off;
}

}  // namespace graphcal::cli
