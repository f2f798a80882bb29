#include "server/platform/windows/win32.hpp"

#include <algorithm>
#include <array>

namespace graphcal::platform {
namespace {

class WindowsErrors final : public std::error_category {
public:
    const char* name() const noexcept override { return "windows"; }

    std::string message(int code) const override {
        if (code == ERROR_SHARING_VIOLATION || code == ERROR_LOCK_VIOLATION)
            return "another program has it open";
        std::array<wchar_t, 512> words{};
        const DWORD length = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS,
                                            nullptr, code, 0, words.data(), words.size(), nullptr);
        if (length == 0) return "Windows error " + std::to_string(code);
        std::string text = to_utf8({words.data(), length});
        return text.erase(text.find_last_not_of(". \r\n") + 1);
    }
};

}  // namespace

std::wstring to_utf16(std::string_view text) {
    std::wstring wide(text.size(), L'\0');
    const auto size = static_cast<int>(text.size());
    wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
    return wide;
}

std::string to_utf8(std::wstring_view text) {
    std::string bytes(3 * text.size(), '\0');
    bytes.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), bytes.data(),
                                     static_cast<int>(bytes.size()), nullptr, nullptr));
    return bytes;
}

std::error_code last_error() {
    // Making the static may call Windows, and so change the code.
    const DWORD code = GetLastError();
    static const WindowsErrors others;
    switch (code) {
        case ERROR_FILE_NOT_FOUND:
        case ERROR_PATH_NOT_FOUND: return make_error_code(std::errc::no_such_file_or_directory);
        case ERROR_DIRECTORY: return make_error_code(std::errc::not_a_directory);
        case ERROR_ACCESS_DENIED: return make_error_code(std::errc::permission_denied);
        case ERROR_DISK_FULL:
        case ERROR_HANDLE_DISK_FULL: return make_error_code(std::errc::no_space_on_device);
        case ERROR_CANT_RESOLVE_FILENAME: return make_error_code(std::errc::too_many_symbolic_link_levels);
        default: return {static_cast<int>(code), others};
    }
}

void throw_last_error() {
    throw std::system_error(last_error());
}

Handle open_existing(const std::wstring& native, DWORD access, DWORD flags) {
    // Without the flag for backups, a folder cannot be opened.
    HANDLE file = CreateFileW(native.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                              nullptr, OPEN_EXISTING, flags | FILE_FLAG_BACKUP_SEMANTICS, nullptr);
    return Handle(file == INVALID_HANDLE_VALUE ? nullptr : file);
}

bool is_open_pipe(HANDLE file) {
    return PeekNamedPipe(file, nullptr, 0, nullptr, nullptr, nullptr);
}

bool write_all(HANDLE file, std::string_view bytes) {
    constexpr size_t block = 1U << 20U;
    for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count)) {
        if (!WriteFile(file, bytes.data(), static_cast<DWORD>(std::min(bytes.size(), block)), &count,
                       nullptr))
            return false;
    }
    return true;
}

}  // namespace graphcal::platform
