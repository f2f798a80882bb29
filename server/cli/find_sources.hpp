#pragma once

#include <string>
#include <vector>

namespace graphcal::cli {

struct FoundSources {
    /// In the order of the paths given, and by name within a folder. Each file appears once.
    std::vector<std::string> files;
    /// One sentence for each path that is missing, unreadable or holds no `.gcl` file.
    std::vector<std::string> problems;
    /// A folder could not be searched in full.
    bool incomplete = false;
};

/// The files that a command line means. No path means the current folder, and `-` is passed on.
///
/// A named file is taken whatever its extension. A folder is searched for `.gcl` files, but not
/// inside `.git`, `target`, `node_modules` or a symbolic link to a folder, so no cycle can form.
FoundSources find_sources(const std::vector<std::string>& paths);

}  // namespace graphcal::cli
