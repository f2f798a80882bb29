// What a grid shows of a sheet.

#pragma once

#include <string>
#include <vector>

#include "analysis/ide/grid/value_grid.hpp"
#include "analysis/worksheet/units.hpp"

namespace graphcal::worksheet {

struct Window {
    struct Heading {
        const Member* member = nullptr;
        ColumnUnit unit;
        /// The labels or truth values that a cell can hold.
        std::vector<std::string> choices;
        /// Why there is no whole value.
        std::string problem;
    };
    struct Cell : ide::ValueGrid::Cell {
        const Member* member = nullptr;
        std::vector<size_t> at;
        bool is_formula = false;
    };

    /// Every slot, and the results that have a column in the window.
    std::vector<Heading> headings;
    std::vector<std::vector<Cell>> cells;
    /// Some value is still being computed.
    bool is_pending = false;
};

/// The area has been cut to the sheet.
Window window_on(const Layout& layout, const Area& area);

}  // namespace graphcal::worksheet
