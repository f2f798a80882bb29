#pragma once

#include "server/cli/project/project.hpp"

namespace graphcal::cli {

/// How many declarations with a `todo` count against a file.
size_t count_unfinished(File& file);
/// The same, and reports each as an error.
size_t report_unfinished(Project& project, File& file);

}  // namespace graphcal::cli
