#include <vector>

#include "server/platform/files.hpp"
#include "server/platform/windows/win32.hpp"

namespace graphcal::platform {
namespace {

// Empty if there is no such file, or its disk keeps no permissions.
std::vector<char> permissions_of(const std::wstring& path) {
    DWORD size = 0;
    GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
    std::vector<char> descriptor(size);
    if (size > 0 &&
        !GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, descriptor.data(), size, &size))
        descriptor.clear();
    return descriptor;
}

std::error_code write_draft(const std::wstring& draft, const std::wstring& original, std::string_view bytes) {
    std::vector<char> permissions = permissions_of(original);
    SECURITY_ATTRIBUTES security{sizeof security, permissions.empty() ? nullptr : permissions.data(), FALSE};
    constexpr DWORD kept = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_ENCRYPTED;
    const DWORD attributes = GetFileAttributesW(original.c_str());
    HANDLE made = CreateFileW(draft.c_str(), GENERIC_WRITE, 0, &security, CREATE_NEW,
                              attributes == INVALID_FILE_ATTRIBUTES ? 0 : attributes & kept, nullptr);
    if (made == INVALID_HANDLE_VALUE) return last_error();
    const Handle file(made);
    return write_all(made, bytes) && FlushFileBuffers(made) ? std::error_code() : last_error();
}

// A virus scanner or an indexer often holds a file for a moment, just after it is written.
std::error_code rename_patiently(const std::wstring& from, const std::wstring& to) {
    constexpr DWORD longest_pause = 512;
    for (DWORD milliseconds = 1;; milliseconds *= 2) {
        if (MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH))
            return {};
        if (GetLastError() != ERROR_SHARING_VIOLATION && GetLastError() != ERROR_ACCESS_DENIED)
            return last_error();
        if (milliseconds > longest_pause) break;
        Sleep(milliseconds);
    }
    // Windows answers "access denied" for a file that is open too.
    if (open_existing(to, DELETE)) SetLastError(ERROR_SHARING_VIOLATION);
    return last_error();
}

}  // namespace

void replace_file(const std::string& path, const std::string& draft, std::string_view bytes) {
    const std::wstring target = native_path(path);
    const std::wstring written = native_path(draft);
    std::error_code error = write_draft(written, target, bytes);
    if (!error) error = rename_patiently(written, target);
    if (!error) return;
    DeleteFileW(written.c_str());
    throw std::system_error(error);
}

}  // namespace graphcal::platform
