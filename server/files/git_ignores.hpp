#pragma once

#include <cstdint>
#include <deque>
#include <string>

#include "analysis/packages/ignore_rules.hpp"

namespace graphcal {

enum class PathKind : std::uint8_t { File, Folder };

/// The rules of Git that hold in a folder: its own, and then those of the folders above.
///
/// Folders are given by their real paths, which end with `/`.
class GitIgnores {
public:
    /// `outer` is for the folder above, if any, and must outlive this.
    GitIgnores(const std::string& folder, const GitIgnores* outer);

    /// For something directly in this folder.
    bool ignores(const std::string& path, PathKind kind) const;

private:
    IgnoreRules rules_;
    const GitIgnores* outer_;
};

/// The rules of the folders above this one, outermost first: up to the repository's, or without one up to
/// the current folder.
std::deque<GitIgnores> git_ignores_above(const std::string& folder);

/// Whether a search of `folder` would pass over this file, which lies below it.
bool git_ignores_file(const std::string& folder, const std::string& path);

}  // namespace graphcal
