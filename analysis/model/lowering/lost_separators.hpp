// Before a negative cell, a forgotten `;` or `,` is no syntax error: the `-` subtracts.

#pragma once

#include <vector>

#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

/// Where a row without a label seems to have ended, since its next line starts like a negative cell.
std::vector<Offset> lost_row_ends(std::string_view text, SyntaxNode row);
/// Where a cell seems to have ended, as in `1.0 m -2.0 m`.
std::vector<Offset> lost_cell_ends(std::string_view text, SyntaxNode row);

}  // namespace graphcal
