// What the requests about values, grids and sheets have in common.

#pragma once

#include "analysis/ide/grid/value_grid.hpp"
#include "server/lsp/protocol/positions.hpp"

namespace graphcal::lsp {

/// Each throws an InvalidParams Error for a negative number.
size_t natural_number(const Json& number);
std::optional<size_t> optional_natural(const Json& number);
/// Throws an InvalidParams Error if a window has too many cells.
void require_small_window(size_t rows, size_t columns);

const char* state_name(ide::ValueSummary::State state);
/// `param`, `node`, `const` or `assert`.
std::string_view kind_name(DeclKind kind);
void add_cell_source(JsonText& json, const Positions& positions,
                     const std::optional<ide::CellSource>& source);
JsonText grid_cell_json(const ide::ValueGrid::Cell& cell, const Positions& positions);

}  // namespace graphcal::lsp
