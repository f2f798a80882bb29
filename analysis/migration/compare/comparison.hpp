#pragma once

#include "analysis/migration/translate/renaming.hpp"

namespace graphcal::migration {

/// Evaluates a file and each of its dags in both versions, with all that they include. Every value and
/// assertion that differs by more than rounding, and not through another that does, becomes an obstacle.
/// `through_tai` has the declarations, as they were, whose UTC arithmetic was rewritten.
void compare_results(File& before, File& after, const Renaming& renaming, const std::set<Decl*>& through_tai,
                     Migration& migration);

}  // namespace graphcal::migration
