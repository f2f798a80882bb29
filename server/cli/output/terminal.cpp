#include "server/cli/output/terminal.hpp"

#include <unistd.h>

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
