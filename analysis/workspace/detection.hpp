#pragma once

#include "analysis/workspace/workspace.hpp"

namespace graphcal {

/// Chooses the release of a package, or of a lone file, from its text, its lockfile and its settings.
///
/// Spellings that only some releases have are counted first, which is cheap and often decisive. Among the
/// releases that they contradict least, the first that accepts the program wins, starting with the
/// reference; if none does, the one that finds fewest errors. A release is only checked until it is known
/// to lose. Unless the program is in old punctuation, what the reference rejects is then taken for a slip.
///
/// `asked` is the member that the caller wants. The answer is the same for all, but comes sooner from an
/// entry file than from the modules that it gathers, so checking starts there.
const EditionChoice& choose_edition(Workspace& workspace, EditionGroup& group, const std::string& asked);

}  // namespace graphcal
