#pragma once

#include "analysis/semantics/database/file.hpp"

namespace graphcal {

/// Finds the dependencies that a manifest declares, and holds them against the lockfile. Tracked.
Checkouts find_checkouts(File& manifest);

}  // namespace graphcal
