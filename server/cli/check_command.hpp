#pragma once

#include <string>
#include <vector>

namespace graphcal::cli {

struct CheckOptions {
    /// Files and folders, or `-` for standard input. None means the current folder.
    std::vector<std::string> paths;
    std::string edition;
    /// The project's folder; empty for that of the nearest manifest.
    std::string root;
    /// Says which edition each file is read in, and why.
    bool verbose = false;
    /// A `todo` fails the check.
    bool deny_todo = false;
};

/// Returns the exit status: 1 if a file has an error or cannot be read; 2 if a folder could not be
/// searched in full.
int run(const CheckOptions& options);

}  // namespace graphcal::cli
