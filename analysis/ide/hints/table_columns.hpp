#pragma once

#include "analysis/ide/cells/sheet.hpp"
#include "analysis/ide/hints/hint.hpp"

namespace graphcal::ide {

/// Keeps a table's cells and comments in their columns. Returns false if it is not laid out in any.
bool align_table(const Sheet& sheet, Hints& hints);

/// Whether its rows fit in so many screen cells, but only without their hints. Zero is no limit.
bool overflows(const Sheet& sheet, const Hints& hints, size_t window_width);

}  // namespace graphcal::ide
