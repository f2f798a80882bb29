// Finds which row of the table each pasted row is.

#pragma once

#include "analysis/spreadsheet/update/column_match.hpp"

namespace graphcal::spreadsheet {

struct MatchedRows {
    /// One for each pasted row that remains.
    std::vector<Positions> positions;
    /// For each axis, the labels that it would need for the other rows, as they would be declared.
    std::vector<std::vector<std::string>> new_labels;
    /// The table's rows that the text lacks.
    std::vector<std::string> missing;
};

/// Takes the rows that the table does not have out of `columns`. Throws a Refusal if the rows cannot be told
/// apart.
MatchedRows match_rows(const Target& target, MatchedColumns& columns, std::vector<std::string>& notes);

}  // namespace graphcal::spreadsheet
