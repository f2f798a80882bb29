#pragma once

#include "analysis/migration/draft.hpp"

namespace graphcal::migration {

/// Mends, round by round, the errors that the newer release finds in the draft and whose cure is
/// plain. Those that are left become obstacles.
void repair(Draft& draft, Migration& migration);

}  // namespace graphcal::migration
