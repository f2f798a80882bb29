#include "server/platform/terminal.hpp"

#include <io.h>

#include <algorithm>
#include <cstdlib>

#include "server/platform/windows/win32.hpp"

namespace graphcal::platform {
namespace {

// A console reads bytes in its code page, which it shares with the shell and which is seldom UTF-8.
void write_to_console(HANDLE console, std::string_view text) {
    constexpr size_t block = 8192;
    const std::wstring wide = to_utf16(text);
    for (std::wstring_view rest = wide; !rest.empty();) {
        size_t length = std::min(rest.size(), block);
        if (length < rest.size() && IS_HIGH_SURROGATE(rest[length - 1])) --length;
        DWORD count = 0;
        if (!WriteConsoleW(console, rest.data(), static_cast<DWORD>(length), &count, nullptr)) return;
        rest.remove_prefix(count);
    }
}

}  // namespace

// `_isatty` would count the device NUL too.
bool is_terminal(std::FILE* stream) {
    DWORD mode = 0;
    return GetConsoleMode(handle_of(stream), &mode);
}

bool shows_colours(std::FILE* stream) {
    DWORD mode = 0;
    return GetConsoleMode(handle_of(stream), &mode) &&
           SetConsoleMode(handle_of(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

size_t terminal_columns(std::FILE* stream) {
    CONSOLE_SCREEN_BUFFER_INFO screen{};
    if (!GetConsoleScreenBufferInfo(handle_of(stream), &screen)) return 0;
    return screen.srWindow.Right - screen.srWindow.Left + 1;
}

void write_text(std::FILE* stream, std::string_view text) {
    static const bool output_is_console = is_terminal(stdout);
    if (stream == stdout ? output_is_console : is_terminal(stream))
        return write_to_console(handle_of(stream), text);
    // Standard error has a buffer here, unless it is a console.
    if (std::fwrite(text.data(), 1, text.size(), stream) == text.size() &&
        (stream != stderr || std::fflush(stream) == 0))
        return;
    // No signal tells of a closed pipe.
    constexpr int closed_pipe = 141;
    if (GetFileType(handle_of(stream)) == FILE_TYPE_PIPE) std::_Exit(closed_pipe);
}

}  // namespace graphcal::platform
