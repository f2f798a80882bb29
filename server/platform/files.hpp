#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

// Where one of these fails, it throws std::system_error, whose code has a message for people.

namespace graphcal::platform {

enum class FileKind : std::uint8_t { Unknown, File, Folder, Link, Pipe, Socket, Device };

struct FileStatus {
    FileKind kind = FileKind::Unknown;
    std::uint64_t size = 0;
    bool is_read_only = false;
    /// Why the kind is unknown. Most often there is no such file.
    std::error_code error;

    bool exists() const { return kind != FileKind::Unknown; }
    bool is_link_cycle() const { return error == std::errc::too_many_symbolic_link_levels; }
};

/// Of what the path leads to, so never of a link.
FileStatus status_of(const std::string& path);
/// Of the link itself, if the path names one.
FileStatus own_status_of(const std::string& path);
/// The path that a link holds, as seen from the current folder.
std::string link_target(const std::string& link);

struct FolderEntry {
    std::string name;
    bool is_link = false;
    /// Also if it is a link to one.
    bool is_folder = false;
};

/// In no order. After an error, those that were found before it.
std::vector<FolderEntry> list_folder(const std::string& path, std::error_code& error);

/// Whether it names a stream that the shell has opened for us: `-` for standard input, or `<(command)`.
bool is_inherited_stream(std::string_view path);

/// Absent if there are more than `limit`. Room is made for `expected` at first.
std::optional<std::string> read_bytes(const std::string& path, size_t expected, size_t limit);

/// Throws unless this user may write to the file.
void require_write_access(const std::string& path);

/// Writes `draft`, with the permissions of `path` if that exists, and renames it to `path` once it is whole.
void replace_file(const std::string& path, const std::string& draft, std::string_view bytes);

}  // namespace graphcal::platform
