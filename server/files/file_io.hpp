#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "analysis/packages/size_limits.hpp"
#include "server/files/encoding.hpp"

namespace graphcal {

/// Its message names the file and the cause: "cannot read a.gcl: Permission denied".
struct FileError : std::runtime_error {
    FileError(std::string_view action, std::string_view path, std::string_view cause);
    FileError(std::string_view path, const std::string& message) : runtime_error(message), path(path) {}

    std::string path;
    std::string cause;
};

/// The bytes of a file, or of standard input for `-`. Throws FileError, also for a named pipe or a
/// device, which might never end.
std::string read_file(const std::string& path, size_t limit = largest_file);

/// As `read_file`, but the bytes must be text.
DecodedText read_text_file(const std::string& path, size_t limit = largest_source);

/// What to call `path` in a message: `<stdin>` for `-`.
std::string_view shown_path(std::string_view path);

}  // namespace graphcal
