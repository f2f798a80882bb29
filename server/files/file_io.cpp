#include "server/files/file_io.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

namespace graphcal {
namespace {

// A pipe that the shell made, as for `<(command)`, has a writer and an end.
bool is_inherited(std::string_view path) {
    return path == "-" || path == "/dev/stdin" || path.starts_with("/dev/fd/") ||
           path.starts_with("/proc/self/fd/");
}

std::string_view kind_of_file(mode_t mode) {
    if (S_ISDIR(mode)) return "a folder";
    if (S_ISFIFO(mode)) return "a named pipe";
    return S_ISSOCK(mode) ? "a socket" : "a device";
}

[[noreturn]] void fail_to_read(std::string_view path) {
    throw FileError("read", path, errno == ELOOP ? "its symbolic links form a cycle" : std::strerror(errno));
}

}  // namespace

FileError::FileError(std::string_view action, std::string_view path, std::string_view cause)
    : std::runtime_error(fmt::format("cannot {} {}: {}", action, shown_path(path), cause)),
      path(shown_path(path)),
      cause(cause) {}

OpenFile::~OpenFile() {
    if (descriptor_ >= 0) close(descriptor_);
}

std::string_view shown_path(std::string_view path) {
    return path == "-" ? "<stdin>" : path;
}

std::string read_file(const std::string& path, size_t limit) {
    constexpr size_t block = 1U << 16U;
    size_t expected = block;
    if (!is_inherited(path)) {
        struct stat status {};
        if (stat(path.c_str(), &status) != 0) fail_to_read(path);
        if (!S_ISREG(status.st_mode))
            throw FileError("read", path,
                            fmt::format("it is {}, not a regular file", kind_of_file(status.st_mode)));
        expected = status.st_size;
        if (expected > limit) throw FileError("read", path, too_large(limit));
    }
    const OpenFile file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (file.descriptor() < 0) fail_to_read(path);
    std::string bytes(expected + 1, '\0');
    size_t size = 0;
    while (const ssize_t count = read(file.descriptor(), bytes.data() + size, bytes.size() - size)) {
        if (count < 0 && errno != EINTR) fail_to_read(path);
        size += std::max<ssize_t>(count, 0);
        if (size > limit) throw FileError("read", path, too_large(limit));
        if (size == bytes.size()) bytes.resize(size + block);
    }
    bytes.resize(size);
    return bytes;
}

DecodedText read_text_file(const std::string& path, size_t limit) {
    DecodedText decoded = decode(read_file(path, limit));
    if (!decoded.fault.empty()) throw FileError("read", path, decoded.fault);
    return decoded;
}

}  // namespace graphcal
