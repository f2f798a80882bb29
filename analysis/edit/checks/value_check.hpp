#pragma once

#include "analysis/edit/scratch_workspace.hpp"

namespace graphcal {

/// Throws a Refusal unless every result of these real files is the same in `after`, which has the edits: to
/// the last bit and with its display unit, on its own and in every instance and call. A new declaration may
/// not fail, and none may go but the one named `removed`.
void require_same_values(ScratchWorkspace& after, const FileEdits& edits, const std::vector<File*>& files,
                         Name removed);

}  // namespace graphcal
