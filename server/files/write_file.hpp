#pragma once

#include <string>
#include <string_view>

namespace graphcal {

/// Replaces or creates a file in one step, so that a failure or a kill leaves the old content whole.
///
/// Keeps the permissions, writes through symbolic links, and refuses a read-only file. Returns
/// false, touching nothing, if the file already holds `bytes`. Throws FileError.
bool write_file(const std::string& path, std::string_view bytes);

/// A new text for a source file, in the encoding that the file has.
class FileChange {
public:
    /// Throws FileError if the file no longer holds `before`, is read-only, or is a dependency's.
    FileChange(std::string path, std::string_view before, std::string_view after);

    const std::string& path() const { return path_; }
    void write() const { write_file(path_, after_); }
    void undo() const { write_file(path_, before_); }

private:
    std::string path_;
    std::string before_;
    std::string after_;
};

}  // namespace graphcal
