#pragma once

#include "analysis/edit/edits.hpp"
#include "analysis/workspace/workspace.hpp"

namespace graphcal::ide {

/// A file or a folder that is about to move.
struct Move {
    std::string from;
    std::string to;
};

/// Whether `path` is `folder` or lies somewhere inside it.
bool is_within(std::string_view path, std::string_view folder);

/// The edits to `paths`, under their present names, that keep their imports and includes working.
FileEdits edits_for_moves(Workspace& workspace, const std::vector<Move>& moves,
                          const std::vector<std::string>& paths);

}  // namespace graphcal::ide
