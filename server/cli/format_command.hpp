#pragma once

#include <string>

#include "server/files/find_sources.hpp"

namespace graphcal::cli {

struct FormatOptions {
    SourceSelection sources;
    /// Writes nothing, and names the files that would change.
    bool check = false;
    /// Writes nothing, and prints what would change.
    bool diff = false;
    /// As `Reporter` takes it.
    std::string output_format = "text";
};

/// Returns the exit status: 1 if a file could not be formatted or, with `check` or `diff`, would
/// change; 2 if a folder could not be searched in full.
int run(const FormatOptions& options);

}  // namespace graphcal::cli
