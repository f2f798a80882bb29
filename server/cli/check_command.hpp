#pragma once

#include <string>

#include "server/files/find_sources.hpp"

namespace graphcal::cli {

struct CheckOptions {
    SourceSelection sources;
    std::string edition;
    /// The project's folder; empty for that of the nearest manifest.
    std::string root;
    /// Says which edition each file is read in, and why.
    bool verbose = false;
    /// A `todo` fails the check.
    bool deny_todo = false;
    /// So does a warning.
    bool deny_warnings = false;
    /// The paths are the changed files of a commit, and all that the commit can break is checked.
    bool pre_commit = false;
    /// As `Reporter` takes it.
    std::string output_format = "text";
};

/// Returns the exit status: 1 if a file has an error or cannot be read; 2 if a folder could not be
/// searched in full.
int run(const CheckOptions& options);

}  // namespace graphcal::cli
