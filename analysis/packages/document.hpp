#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "parser/source_file.hpp"

namespace graphcal {

/// How the core sees the disk. Paths are absolute, with `/`, and free of symbolic links.
class FileSystem {
public:
    struct Entry {
        std::string name;
        bool is_folder = false;
    };

    struct Text {
        /// UTF-8, as far as there is no fault. Absent if there is no such file.
        std::optional<std::string> content;
        /// Why the file, though it is there, cannot be read or is no text.
        std::string fault;
    };

    FileSystem() = default;
    FileSystem(const FileSystem&) = delete;
    virtual ~FileSystem() = default;

    /// The bytes; empty if there is no such readable file.
    virtual std::optional<std::string> read(const std::string& path) = 0;
    virtual Text read_text(const std::string& path) { return {read(path)}; }
    /// The `.gcl` files in a folder and below it, sorted.
    virtual std::vector<std::string> sources_under(const std::string& folder) = 0;
    /// The same in any order, without what Git ignores.
    virtual std::vector<std::string> unignored_sources_under(const std::string& folder) {
        return sources_under(folder);
    }
    /// Whether that list of the folder leaves out this file, which lies below it.
    virtual bool is_ignored(const std::string& /*folder*/, const std::string& /*path*/) { return false; }
    /// All that a folder holds directly, hidden or not. A symbolic link is no folder.
    virtual std::vector<Entry> entries(const std::string& /*folder*/) { return {}; }
    /// Where a path that may be relative, or hold symbolic links, leads.
    virtual std::string resolved(const std::string& path) { return path; }
    virtual std::optional<std::string> environment(const std::string& /*variable*/) { return std::nullopt; }
};

/// A file's text: an editor's buffer if it has one, or else what is on disk.
struct Document {
    explicit Document(const std::string& path) : path(path), is_source(is_source_path(path)) {}

    static bool is_source_path(std::string_view path) {
        return !path.ends_with("/graphcal.toml") && !path.ends_with("/graphcal.lock") &&
               !path.ends_with("/graphcal-ls.toml") && !path.ends_with(".wasm");
    }

    /// A buffer with no file has any name that does not start with `/`.
    std::string path;
    bool exists = false;
    bool open = false;
    /// Manifests, lockfiles, settings and plugins are not parsed as Graphcal, and have only `plain_text`.
    bool is_source;
    /// As in `FileSystem::Text`.
    std::string fault;
    SourceFile source;
    std::string plain_text;

    /// False too for a buffer that is too large, which is kept in `plain_text` for the edits to come.
    bool is_parsed() const { return is_source && plain_text.empty(); }
    std::string_view text() const { return is_parsed() ? source.text() : plain_text; }
};

/// Which of the `count` trees that a source had at an earlier revision have been replaced, and by which
/// pieces.
template <typename TreeAt>
std::array<size_t, 3> changed_pieces(const SourceFile& source, std::uint64_t revision, size_t count,
                                     TreeAt earlier) {
    const std::vector<Piece>& pieces = source.pieces();
    const KeptPieces kept = source.kept_since(revision);
    size_t first = std::min(kept.front, count);
    const size_t back = std::min(kept.back, std::min(count, pieces.size()) - first);
    size_t old_end = count - back;
    size_t new_end = pieces.size() - back;
    while (first < std::min(old_end, new_end) && earlier(first) == pieces[first].tree) ++first;
    while (first < std::min(old_end, new_end) && earlier(old_end - 1) == pieces[new_end - 1].tree) {
        --old_end;
        --new_end;
    }
    return {first, old_end, new_end};
}

}  // namespace graphcal
