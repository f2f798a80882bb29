#pragma once

#include <vector>

#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide::tables {

/// What to do about a cell that is too wide for the spaces on its line.
/// `FitColumns` also narrows the columns that have become too wide.
enum class Overflow : std::uint8_t { KeepOtherLines, WidenColumn, FitColumns };

/// Adds to replacements of cells in one declaration the changes of spacing that keep its columns lined up. A
/// cell that fits changes only its own line, and a long table is never laid out anew.
std::vector<TextEdit> keeping_alignment(File& file, size_t piece, std::vector<TextEdit> cells,
                                        Overflow overflow = Overflow::KeepOtherLines);

}  // namespace graphcal::ide::tables
