#include "server/files/file_io.hpp"

#include <fmt/format.h>

#include "server/platform/files.hpp"

namespace graphcal {
namespace {

std::string_view name_of_kind(platform::FileKind kind) {
    if (kind == platform::FileKind::Folder) return "a folder";
    if (kind == platform::FileKind::Pipe) return "a named pipe";
    return kind == platform::FileKind::Socket ? "a socket" : "a device";
}

size_t size_to_read(const std::string& path) {
    const platform::FileStatus status = platform::status_of(path);
    if (status.is_link_cycle()) throw FileError("read", path, "its symbolic links form a cycle");
    if (!status.exists()) throw FileError("read", path, status.error.message());
    if (status.kind != platform::FileKind::File)
        throw FileError("read", path, fmt::format("it is {}, not a regular file", name_of_kind(status.kind)));
    return status.size;
}

}  // namespace

FileError::FileError(std::string_view action, std::string_view path, std::string_view cause)
    : std::runtime_error(fmt::format("cannot {} {}: {}", action, shown_path(path), cause)),
      path(shown_path(path)),
      cause(cause) {}

std::string_view shown_path(std::string_view path) {
    return path == "-" ? "<stdin>" : path;
}

std::string read_file(const std::string& path, size_t limit) {
    // A pipe that the shell made has a writer and an end.
    const size_t expected = platform::is_inherited_stream(path) ? 0 : size_to_read(path);
    try {
        std::optional<std::string> bytes =
            expected > limit ? std::nullopt : platform::read_bytes(path, expected, limit);
        if (!bytes) throw FileError("read", path, too_large(limit));
        return std::move(*bytes);
    } catch (const std::system_error& error) {
        throw FileError("read", path, error.code().message());
    }
}

DecodedText read_text_file(const std::string& path, size_t limit) {
    DecodedText decoded = decode(read_file(path, limit));
    if (!decoded.fault.empty()) throw FileError("read", path, decoded.fault);
    return decoded;
}

}  // namespace graphcal
