#pragma once

#include "analysis/packages/document.hpp"
#include "analysis/packages/package.hpp"

namespace graphcal {

// The layout of the cache into which upstream's tool fetches: CACHE/git/SOURCE/TREE, both being hashes.

/// In lower-case hexadecimal.
std::string sha256(std::string_view bytes);
bool is_hexadecimal(std::string_view text, size_t digits);

/// Empty if it is no remote HTTPS or SSH address, or holds a password.
std::optional<std::string> canonical_git_url(std::string_view url);
/// Relative, with `/` between its parts, none of which is empty, `.` or `..`.
bool is_inner_path(std::string_view path);

inline constexpr const char* cache_variable = "GRAPHCAL_CACHE_DIR";

/// CACHE; empty if the environment does not say where it is.
std::string cache_folder(FileSystem& disk);
/// CACHE/git/SOURCE
std::string source_folder_in(std::string_view cache, const GitSource& source);

struct CachePlace {
    std::string_view cache;
    std::string_view checkout;
};
/// The checkout that a path lies in, going by its shape alone.
std::optional<CachePlace> place_in_cache(std::string_view path);

/// TREE: the hash of a checkout's manifest, source folder and imported plugins. Empty if one of them
/// cannot be read or is a symbolic link, or if there is too much of them.
std::optional<std::string> tree_hash(FileSystem& disk, const std::string& root,
                                     const std::string& source_dir);

}  // namespace graphcal
