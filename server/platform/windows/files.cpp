#include "server/platform/files.hpp"

#include <algorithm>

#include "server/platform/paths.hpp"
#include "server/platform/windows/win32.hpp"

namespace graphcal::platform {
namespace {

// Symbolic links and junctions are links. The files of OneDrive are reparse points too, but stand for no
// other.
bool is_link(DWORD attributes, DWORD tag) {
    return (attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 && IsReparseTagNameSurrogate(tag);
}

FileStatus status_with(const std::string& path, DWORD flags) {
    const std::wstring native = native_path(path);
    // Merely opening a named pipe would take up its connection.
    if (native.starts_with(LR"(\\.\)"))
        return {native.starts_with(LR"(\\.\pipe\)") ? FileKind::Pipe : FileKind::Device};
    const Handle file = open_existing(native, FILE_READ_ATTRIBUTES, flags);
    BY_HANDLE_FILE_INFORMATION found{};
    if (!file || !GetFileInformationByHandle(file.get(), &found)) return {.error = last_error()};
    FILE_ATTRIBUTE_TAG_INFO tag{};
    if (flags != 0 && GetFileInformationByHandleEx(file.get(), FileAttributeTagInfo, &tag, sizeof tag) &&
        is_link(tag.FileAttributes, tag.ReparseTag))
        return {FileKind::Link};
    return {(found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileKind::Folder : FileKind::File,
            std::uint64_t{found.nFileSizeHigh} << 32U | found.nFileSizeLow,
            (found.dwFileAttributes & FILE_ATTRIBUTE_READONLY) != 0};
}

}  // namespace

FileStatus status_of(const std::string& path) {
    return status_with(path, 0);
}

FileStatus own_status_of(const std::string& path) {
    return status_with(path, FILE_FLAG_OPEN_REPARSE_POINT);
}

std::string link_target(const std::string& link) {
    if (const FileStatus target = status_of(link); !target.exists()) throw std::system_error(target.error);
    return real_path(link);
}

std::vector<FolderEntry> list_folder(const std::string& path, std::error_code& error) {
    std::wstring pattern = native_path(path);
    pattern += pattern.ends_with(L'\\') ? L"*" : L"\\*";
    std::vector<FolderEntry> entries;
    WIN32_FIND_DATAW found;
    HANDLE search = FindFirstFileExW(pattern.c_str(), FindExInfoBasic, &found, FindExSearchNameMatch, nullptr,
                                     FIND_FIRST_EX_LARGE_FETCH);
    for (bool more = search != INVALID_HANDLE_VALUE; more; more = FindNextFileW(search, &found)) {
        std::string name = to_utf8(found.cFileName);
        if (name == "." || name == "..") continue;
        entries.push_back({std::move(name), is_link(found.dwFileAttributes, found.dwReserved0),
                           (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0});
    }
    // An empty drive has not even a `.` to be found.
    const bool is_whole = GetLastError() == ERROR_NO_MORE_FILES || GetLastError() == ERROR_FILE_NOT_FOUND;
    error = is_whole ? std::error_code() : last_error();
    if (search != INVALID_HANDLE_VALUE) FindClose(search);
    return entries;
}

bool is_inherited_stream(std::string_view path) {
    return path == "-";
}

std::optional<std::string> read_bytes(const std::string& path, size_t expected, size_t limit) {
    constexpr size_t block = 1U << 16U;
    const Handle opened = path == "-" ? Handle() : open_existing(native_path(path), GENERIC_READ);
    if (path != "-" && !opened) throw_last_error();
    HANDLE file = opened ? opened.get() : GetStdHandle(STD_INPUT_HANDLE);
    std::string bytes(expected + 1, '\0');
    for (size_t size = 0; size <= limit;) {
        if (size == bytes.size()) bytes.resize(size + block);
        DWORD count = 0;
        const bool was_read =
            ReadFile(file, bytes.data() + size, static_cast<DWORD>(bytes.size() - size), &count, nullptr);
        if (!was_read && GetLastError() != ERROR_BROKEN_PIPE) throw_last_error();
        if (!was_read || (count == 0 && !is_open_pipe(file))) return std::move(bytes.erase(size));
        size += count;
    }
    return std::nullopt;
}

void require_write_access(const std::string& path) {
    if (!open_existing(native_path(path), FILE_WRITE_DATA)) throw_last_error();
}

}  // namespace graphcal::platform
