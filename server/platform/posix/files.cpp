#include "server/platform/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <filesystem>

#include "server/platform/posix/descriptor.hpp"

namespace graphcal::platform {
namespace {

FileKind kind_of_mode(mode_t mode) {
    if (S_ISREG(mode)) return FileKind::File;
    if (S_ISDIR(mode)) return FileKind::Folder;
    if (S_ISLNK(mode)) return FileKind::Link;
    if (S_ISFIFO(mode)) return FileKind::Pipe;
    return S_ISSOCK(mode) ? FileKind::Socket : FileKind::Device;
}

FileStatus status_with(const std::string& path, int flags) {
    struct stat found {};
    if (fstatat(AT_FDCWD, path.c_str(), &found, flags) != 0) return {.error = last_error()};
    return {kind_of_mode(found.st_mode), static_cast<std::uint64_t>(found.st_size),
            (found.st_mode & 0222U) == 0};
}

}  // namespace

FileStatus status_of(const std::string& path) {
    return status_with(path, 0);
}

FileStatus own_status_of(const std::string& path) {
    return status_with(path, AT_SYMLINK_NOFOLLOW);
}

std::string link_target(const std::string& link) {
    return (std::filesystem::path(link).parent_path() / std::filesystem::read_symlink(link)).string();
}

std::vector<FolderEntry> list_folder(const std::string& path, std::error_code& error) {
    std::vector<FolderEntry> entries;
    for (std::filesystem::directory_iterator each(path, error); !error && each != end(each);
         each.increment(error)) {
        std::error_code ignored;
        entries.push_back(
            {each->path().filename().string(), each->is_symlink(ignored), each->is_directory(ignored)});
    }
    return entries;
}

bool is_inherited_stream(std::string_view path) {
    return path == "-" || path == "/dev/stdin" || path.starts_with("/dev/fd/") ||
           path.starts_with("/proc/self/fd/");
}

std::optional<std::string> read_bytes(const std::string& path, size_t expected, size_t limit) {
    constexpr size_t block = 1U << 16U;
    const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (file.number() < 0) throw_last_error();
    std::string bytes(expected + 1, '\0');
    size_t size = 0;
    while (const ssize_t count = read(file.number(), bytes.data() + size, bytes.size() - size)) {
        if (count < 0 && errno != EINTR) throw_last_error();
        size += std::max<ssize_t>(count, 0);
        if (size > limit) return std::nullopt;
        if (size == bytes.size()) bytes.resize(size + block);
    }
    bytes.resize(size);
    return bytes;
}

void require_write_access(const std::string& path) {
    if (access(path.c_str(), W_OK) != 0) throw_last_error();
}

}  // namespace graphcal::platform
