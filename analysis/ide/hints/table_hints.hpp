#pragma once

#include "analysis/ide/cells/sheet.hpp"
#include "analysis/ide/hints/value_hint.hpp"

namespace graphcal::ide {

/// Adds the hints of a table's lines in `scope`: slots' names, rows' numbers and formulas' values. With
/// `LineEnd`, nothing that it adds moves one row more than another.
void add_table_hints(const HintRequest& request, const Sheet& sheet, Span scope, HintPlace place,
                     Hints& found);

}  // namespace graphcal::ide
