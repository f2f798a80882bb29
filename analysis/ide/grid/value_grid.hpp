// A window on the elements of a value.

#pragma once

#include "analysis/ide/grid/value_list.hpp"

namespace graphcal::ide {

/// The text may have changed since a client chose these, so whatever is out of range is brought into it.
struct GridView {
    /// The axes that run down and across: by default, the last two.
    std::optional<size_t> row_axis;
    std::optional<size_t> column_axis;
    /// A position on each axis; only those of the further axes count.
    std::vector<size_t> at;
    size_t first_row = 0;
    size_t first_column = 0;
    size_t rows = 0;
    size_t columns = 0;
};

struct ValueGrid {
    struct Axis {
        std::string name;
        size_t size = 0;
        /// For a further axis: the first labels, to choose from, and the one that is chosen.
        std::vector<std::string> labels;
        std::string chosen;
    };
    struct Cell {
        /// Empty while there is no value.
        std::optional<std::string> text;
        std::optional<CellSource> source;
        /// For a cell that lacks a value for a reason of its own: one word to show, and why.
        struct Missing {
            ValueSummary::State state = ValueSummary::State::Broken;
            std::string mark;
            std::string reason;
        };
        std::optional<Missing> absence;
    };

    /// What is really shown.
    GridView view;
    std::vector<Axis> axes;
    std::vector<std::string> row_labels;
    std::vector<std::string> column_labels;
    std::vector<std::vector<Cell>> cells;
};

/// One axis makes a single column, and none a single cell.
ValueGrid value_grid(File& file, const NamedValue& value, GridView view);

}  // namespace graphcal::ide
