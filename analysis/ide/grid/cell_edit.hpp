#pragma once

#include "analysis/edit/edits.hpp"
#include "analysis/ide/grid/value_list.hpp"

namespace graphcal::ide {

/// The edit that puts what a user typed into a param's cell, which has a position on each axis in `at`.
/// A bare number keeps the unit of the cell's literal, and a bare label gains its index. Throws a Refusal if
/// the cell cannot be edited, if the file would gain an error, or if the value would break its bounds.
FileEdits edit_cell(File& file, const NamedValue& value, const std::vector<size_t>& at,
                    std::string_view typed);

}  // namespace graphcal::ide
