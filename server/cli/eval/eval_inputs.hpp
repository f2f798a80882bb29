#pragma once

#include "server/cli/project/project.hpp"

namespace graphcal::cli {

/// A library is a fine file to check, but has no values until its inputs are given. Prints what it lacks.
bool has_all_inputs(Project& project, File& file);

}  // namespace graphcal::cli
