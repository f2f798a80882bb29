// What a user reads from a selected area, which has been cut to the sheet.

#pragma once

#include <string>

#include "analysis/worksheet/cells.hpp"

namespace graphcal::worksheet {

/// With tabs. An area with the labels and every row has headings too.
std::string copied_cells(const Layout& layout, const Area& area);
/// The line of headings for an area's columns, after those for the labels.
std::string heading_line(const Layout& layout, const Area& area);

struct Statistics {
    size_t count = 0;
    size_t missing = 0;
    /// With their unit. They are empty unless there are numbers, all of one dimension.
    std::string sum;
    std::string mean;
};
Statistics statistics_of(const Layout& layout, const Area& area);

}  // namespace graphcal::worksheet
