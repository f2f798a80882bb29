// Prepares the columns that label the rows.

#pragma once

#include "analysis/spreadsheet/columns/pasted_columns.hpp"

namespace graphcal::spreadsheet {

/// Decides which of the columns that look numeric hold names all the same, such as part numbers, and which
/// columns of words are figures in an unknown unit.
void tell_names_from_figures(PastedColumns& pasted, std::vector<std::string>& notes);

/// Gives each row the label of its section, where that is a merged cell, a ditto mark or a row of its own.
void fill_sections_down(PastedColumns& pasted, std::vector<std::string>& notes);

bool is_headed_as_remarks(const Column& column);
/// Whether all its texts are short enough to be labels rather than remarks.
bool holds_labels(const Column& column);

}  // namespace graphcal::spreadsheet
