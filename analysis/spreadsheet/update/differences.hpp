// Compares pasted cells with those of a table.

#pragma once

#include "analysis/spreadsheet/update/pasted_values.hpp"
#include "analysis/spreadsheet/update/row_match.hpp"

namespace graphcal::spreadsheet {

/// A cell, or a field of one, for which the paste has another value.
struct CellDifference {
    /// `draw[Camera]`
    std::string cell;
    Span span;
    std::string before;
    std::string after;
    Written written = Written::Literal;
};

struct Differences {
    std::vector<CellDifference> cells;
    /// The pasted rows with a cell that the table lacks, though its indexes have the labels.
    std::vector<std::string> unwritten_rows;
};

/// Throws a Refusal for a cell that cannot be read, or that is given twice with different values.
Differences find_differences(const Target& target, const MatchedColumns& columns, const MatchedRows& rows,
                             const ValueReading& reading);

}  // namespace graphcal::spreadsheet
