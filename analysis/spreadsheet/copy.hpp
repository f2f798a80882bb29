#pragma once

#include "analysis/eval/instance.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal::spreadsheet {

/// The value that the name at the cursor means, or else all that the declaration there declares.
std::vector<Computation*> values_to_copy(File& file, Offset cursor);

/// All the values that the declaration at the cursor declares.
std::vector<Computation*> values_declared_at(File& file, Offset cursor);

/// Values with the same rows as separated text, in the form that `paste_table` reads. The numbers
/// have all their digits, and a cell without a value is `#N/A`. Throws a Refusal if no cell has one.
std::string copied_text(const std::vector<Computation*>& values, Module& reader, char separator);

}  // namespace graphcal::spreadsheet
