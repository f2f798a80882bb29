#pragma once

#include <string>
#include <vector>

namespace graphcal::cli {

struct FormatOptions {
    /// Files and folders, or `-` for standard input. None means the current folder.
    std::vector<std::string> paths;
    /// Writes nothing, and names the files that would change.
    bool check = false;
    /// Writes nothing, and prints what would change.
    bool diff = false;
};

/// Returns the exit status: 1 if a file could not be formatted or, with `check` or `diff`, would
/// change; 2 if a folder could not be searched in full.
int run(const FormatOptions& options);

}  // namespace graphcal::cli
