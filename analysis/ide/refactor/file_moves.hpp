#pragma once

#include "analysis/edit/edits.hpp"
#include "analysis/edit/moves.hpp"
#include "analysis/workspace/workspace.hpp"

namespace graphcal::ide {

/// The edits to `paths`, under their present names, that keep their imports and includes working. All the
/// moves are tried out together. Throws a Refusal if no edit can keep the model whole.
FileEdits edits_for_moves(Workspace& workspace, const std::vector<Move>& moves,
                          const std::vector<std::string>& paths);

}  // namespace graphcal::ide
