#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace graphcal::cli {

/// Its message names the file and the cause: "cannot read a.gcl: Permission denied".
struct FileError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The bytes of a file, or of standard input for `-`. Throws FileError.
std::string read_file(const std::string& path);

/// As `read_file`, but the bytes must be UTF-8.
std::string read_text_file(const std::string& path);

/// Replaces or creates a file in one step, so that a failure leaves the old content whole.
///
/// Keeps the permissions, writes through symbolic links, and refuses a read-only file. Returns
/// false, touching nothing, if the file already holds `text`. Throws FileError.
bool write_file(const std::string& path, std::string_view text);

/// What to call `path` in a message: `<stdin>` for `-`.
std::string_view shown_path(std::string_view path);

}  // namespace graphcal::cli
