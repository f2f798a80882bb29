// Reads the values that a copy writes in a notation of its own, or spreads over several columns.

#pragma once

#include "analysis/spreadsheet/plan/literals.hpp"

namespace graphcal::spreadsheet {

/// Makes one column of `z.re` and `z.im`, and of the fields of a record whose type the module has.
void gather_compounds(std::vector<Column>& columns, LiteralWriter& writer, UnitCatalog& units,
                      Additions& additions);

}  // namespace graphcal::spreadsheet
