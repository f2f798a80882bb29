#pragma once

#include "analysis/model/releases/edition.hpp"

namespace graphcal {

/// The release that a file is read in, and why.
struct EditionChoice {
    Edition edition = Edition::Latest;
    std::string reason;
    /// The release that the package's lockfile names, or else the latest.
    Edition reference = Edition::Latest;
    /// `edition` was not configured. It was chosen only because the reference rejects the program, most
    /// likely for a slip such as a missing `@`.
    bool has_slips = false;

    /// The release in whose spelling new text is written.
    Edition spelling() const { return has_slips ? reference : edition; }
};

}  // namespace graphcal
