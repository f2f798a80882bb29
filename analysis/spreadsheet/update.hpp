#pragma once

#include "analysis/edit/edits.hpp"
#include "analysis/ide/actions/actions.hpp"
#include "analysis/spreadsheet/update/differences.hpp"

namespace graphcal::spreadsheet {

struct UpdateOptions {
    /// `.` or `,`, for a text whose numbers leave it in doubt.
    std::optional<char> decimal_mark;
    bool overwrite_formulas = false;
    /// Adds the rows that the table lacks, and their labels to the index and to every table of it.
    bool add_rows = false;
};

struct Updated {
    FileEdits edits;
    /// Those that the pasted columns matched.
    std::vector<std::string> slots;
    std::vector<CellDifference> changes;
    /// The cells that differ, but keep their formulas.
    std::vector<CellDifference> formulas;
    /// The rows that were added, or that `add_rows` would add; and the table's rows that the text lacks.
    std::vector<std::string> added_rows;
    std::vector<std::string> new_rows;
    std::vector<std::string> missing_rows;
    /// Sentences on what changed, and on what was left out or assumed.
    std::string summary;
    std::vector<std::string> notes;
};

/// Puts a spreadsheet's cells into the table or map of the declaration at the cursor; nothing if there is
/// none. Throws a Refusal rather than guess, or write what would not check. `sources` is only asked when rows
/// are added.
std::optional<Updated> update_table(File& file, Offset cursor, std::string_view text,
                                    const UpdateOptions& options, const ide::Sources& sources);

}  // namespace graphcal::spreadsheet
