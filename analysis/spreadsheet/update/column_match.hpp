// Finds what each pasted column is to the table that is updated.

#pragma once

#include "analysis/spreadsheet/columns/pasted_columns.hpp"
#include "analysis/spreadsheet/update/addresses.hpp"

namespace graphcal::spreadsheet {

struct MatchedColumns {
    struct Values {
        size_t column = 0;
        Address address;
    };

    PastedColumns pasted;
    std::vector<Values> values;
    /// For each axis of the target: the column that has its labels.
    std::vector<std::optional<size_t>> keys;
    /// For each axis: whether some heading leaves it to the rows to give a position on it.
    std::vector<bool> left_to_rows;
};

/// A text with the slots down its side is turned first. Throws a Refusal if no column holds a slot's values.
MatchedColumns match_columns(const Target& target, std::string_view text, UnitCatalog& units,
                             std::vector<std::string>& notes);

}  // namespace graphcal::spreadsheet
