#pragma once

#include <string>
#include <string_view>
#include <variant>

#include "analysis/worksheet/cell_writer.hpp"

namespace graphcal::worksheet {

/// Cells that are to be matched by their labels and headings, rather than by their places.
struct HeadedText {
    std::string text;
};

/// Labels alone, of which these, one on each line, would be new rows.
struct NewLabels {
    std::string text;
};

/// Puts a spreadsheet's cells into the sheet from the start of an area on, and again if the area is a
/// multiple of them. A cell that has that value already is left alone. Throws a Refusal.
std::variant<CellEdits, HeadedText, NewLabels> paste(const Layout& layout, const Area& area,
                                                     std::string_view text, Formulas formulas);

}  // namespace graphcal::worksheet
