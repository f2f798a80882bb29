#pragma once

#include <string>

#include "server/files/find_sources.hpp"

namespace graphcal::cli {

struct MigrateOptions {
    /// A file of a package stands for all of it.
    SourceSelection sources;
    /// The edition that the models are written in.
    std::string edition;
    /// The release to migrate to; empty for the reference, and only from classic or transitional.
    std::string to;
    /// Lists the files that would change, and writes none.
    bool check = false;
    /// Prints the changes, and writes none.
    bool diff = false;
};

/// Returns the exit status: 1 if a model cannot be migrated, or with `check` or `diff` if one would
/// change; 2 if a folder could not be searched in full.
int run(const MigrateOptions& options);

}  // namespace graphcal::cli
