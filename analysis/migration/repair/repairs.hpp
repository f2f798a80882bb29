#pragma once

#include "analysis/edit/scratch_workspace.hpp"
#include "analysis/migration/common/result.hpp"

namespace graphcal::migration {

/// Fixes the errors that the newer release finds in `scratch`, where they have one right fix, until
/// nothing changes. Those that are left become obstacles.
void repair(ScratchWorkspace& scratch, Migration& migration);

}  // namespace graphcal::migration
