// Lines up the columns of a grid of text, for output in a font of fixed width.

#pragma once

#include <string>
#include <vector>

#include "parser/text/display_width.hpp"

namespace graphcal {

using TextGrid = std::vector<std::vector<std::string>>;

/// The width of the widest cell in each column. Rows may differ in length.
std::vector<size_t> column_widths(const TextGrid& rows, size_t (*width_of)(std::string_view) = display_width);

struct GridPadding {
    /// So many leading columns are aligned to the left, and the rest to the right.
    size_t left_columns = 0;
    size_t least_width = 0;
};

/// Adds spaces to each cell until it is as wide as its column, and returns the widths of the columns.
std::vector<size_t> pad_grid(TextGrid& rows, GridPadding padding);

}  // namespace graphcal
