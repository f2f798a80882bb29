// Typing, filling and clearing. Each function takes an area that has been cut to the sheet, and passes over
// its results unless it has nothing else.

#pragma once

#include <string_view>

#include "analysis/worksheet/cell_writer.hpp"

namespace graphcal::worksheet {

/// A single cell's formula is overwritten in any case, since the user has seen it.
CellEdits type_into(const Layout& layout, const Area& area, std::string_view text, Formulas formulas);

enum class Direction : std::uint8_t { Down, Right };
/// Repeats the source of the first row or column, or of the one before if the area has only one.
CellEdits fill(const Layout& layout, Area area, Direction direction, Formulas formulas);

CellEdits clear(const Layout& layout, const Area& area);

}  // namespace graphcal::worksheet
