#pragma once

#include "analysis/migration/renaming.hpp"

namespace graphcal::migration {

/// Evaluates a file and each of its dags in both versions, with all that they include. Every value and
/// assertion that differs by more than rounding, and not through another that does, becomes an obstacle.
void compare_results(File& before, File& after, const Renaming& renaming, Migration& migration);

}  // namespace graphcal::migration
