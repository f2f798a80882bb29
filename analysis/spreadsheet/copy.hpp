#pragma once

#include "analysis/eval/instance.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal::spreadsheet {

/// The value that the name at the cursor means, or else all that the declaration there declares.
std::vector<Computation*> values_to_copy(File& file, Offset cursor);

/// Values with the same rows as separated text, in the form that `paste_table` reads. The numbers
/// have all their digits. Throws a Refusal if there are no values, or one is not known.
std::string copied_text(const std::vector<Computation*>& values, Module& reader, char separator);

}  // namespace graphcal::spreadsheet
