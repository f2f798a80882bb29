// Finds the columns that say which row is which.

#pragma once

#include "analysis/spreadsheet/plan/literals.hpp"

namespace graphcal::spreadsheet {

/// Turns the first columns into positions where they list the coordinates of the index that heads them.
void read_coordinates(std::vector<Column>& columns, LiteralWriter& writer, Module& module);

/// Whether the first columns name each row by the entries of indexes that exist.
bool rows_are_known(const std::vector<Column>& columns, const Additions& additions);

struct RowKeys {
    std::vector<Column> columns;
    /// The rows in the order of those columns' labels, with the last varying fastest.
    std::vector<size_t> order;
};

/// Takes the first columns if they cross fully, or else the likeliest single one, or none.
RowKeys take_row_keys(PastedColumns& pasted, const Additions& additions);

}  // namespace graphcal::spreadsheet
