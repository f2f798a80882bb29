#pragma once

#include <string>
#include <vector>

#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

/// The names of those that fail in the declaration at an offset: an assertion itself, or those of an include.
std::vector<std::string> failing_assertions_at(File& file, Offset offset);

}  // namespace graphcal::ide
