#pragma once

#include <functional>
#include <optional>

#include "analysis/edit/edits.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal::spreadsheet {

struct PasteOptions {
    /// For the value, if there is only one; or else for the rows' index, if that is new.
    std::string name;
    /// `.` or `,`, for a text whose numbers leave it in doubt.
    std::optional<char> decimal_mark;
    /// Formats whole declarations that are not indented.
    std::function<std::string(std::string)> lay_out;
};

struct Pasted {
    TextEdit edit;
    /// Sentences on what was left out, assumed, or remains to be filled in.
    std::vector<std::string> notes;
};

/// Turns a spreadsheet's cells into declarations, on lines of their own at the cursor or after the
/// declaration that it is in. Throws a Refusal rather than guess, or write what would not check.
Pasted paste_table(File& file, Offset cursor, std::string_view text, const PasteOptions& options);

}  // namespace graphcal::spreadsheet
