#pragma once

#include "analysis/spreadsheet/columns/pasted_columns.hpp"

namespace graphcal::spreadsheet {

/// `.` or `,`, as the numbers or else the separator show. A doubt is a note, or a Refusal if neither
/// reading is the likelier.
char infer_decimal_mark(const PastedColumns& pasted, std::vector<std::string>& notes);

}  // namespace graphcal::spreadsheet
