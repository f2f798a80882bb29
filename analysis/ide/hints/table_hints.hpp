#pragma once

#include "analysis/ide/hints/hints.hpp"

namespace graphcal::ide {

/// Adds the hints inside tables: slots' names, rows' numbers and formulas' values.
void add_table_hints(File& file, Span range, const HintKinds& kinds, std::vector<Hint>& found);

}  // namespace graphcal::ide
