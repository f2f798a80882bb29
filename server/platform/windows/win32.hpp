#pragma once

#include <io.h>
#include <windows.h>

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>

// What the files of this folder share. They call only the wide functions, so no code page plays a part.

namespace graphcal::platform {

std::wstring to_utf16(std::string_view text);
std::string to_utf8(std::wstring_view text);

/// Absolute, and in the form that Windows takes at any length.
std::wstring native_path(const std::string& path);

/// The common errors become those of std::errc, so that they compare and read as on other systems.
std::error_code last_error();
[[noreturn]] void throw_last_error();

struct HandleCloser {
    void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, HandleCloser>;

inline HANDLE handle_from(std::intptr_t number) {
    return reinterpret_cast<HANDLE>(number);  // NOLINT(performance-no-int-to-ptr): it is no address.
}

inline HANDLE handle_of(std::FILE* stream) {
    return handle_from(_get_osfhandle(_fileno(stream)));
}

/// Null if it fails. It stops no other program from reading, writing or deleting the file.
Handle open_existing(const std::wstring& native, DWORD access, DWORD flags = 0);

/// Whether more may come after a read that gave nothing. A pipe passes on an empty write too.
bool is_open_pipe(HANDLE file);

/// Returns false if it fails.
bool write_all(HANDLE file, std::string_view bytes);

/// For the functions that fill a buffer and return the length, or else the size that they need. Empty if
/// the function fails.
template <typename Fill>
std::wstring filled_text(Fill fill) {
    std::wstring text(MAX_PATH, L'\0');
    for (;;) {
        const DWORD length = fill(text.data(), static_cast<DWORD>(text.size()));
        const bool fits = length < text.size();
        text.resize(fits ? length : length + 1);
        if (fits) return text;
    }
}

}  // namespace graphcal::platform
