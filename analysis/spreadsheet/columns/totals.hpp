// Finds the rows and columns that only add up others. As data, they would be counted twice.

#pragma once

#include "analysis/spreadsheet/columns/pasted_columns.hpp"

namespace graphcal::spreadsheet {

/// Whether it is a label such as `Total` or `Average`, in one of many languages.
bool names_total_or_mean(std::string_view text);

/// Leaves out the rows that are sums or means of others, with a note for each. A row that may be one
/// stays, with a note too.
void remove_total_rows(PastedColumns& pasted, char decimal_mark, std::vector<std::string>& notes);

/// Whether the last of the columns is the sum of the others in each row.
bool ends_in_total_column(std::span<const Column> columns, char decimal_mark);

}  // namespace graphcal::spreadsheet
