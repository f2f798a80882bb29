#include "server/platform/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

namespace graphcal::platform {

bool is_terminal(std::FILE* stream) {
    return isatty(fileno(stream)) != 0;
}

bool shows_colours(std::FILE* stream) {
    return is_terminal(stream);
}

size_t terminal_columns(std::FILE* stream) {
    winsize size{};
    return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

void write_text(std::FILE* stream, std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stream);
}

}  // namespace graphcal::platform
