#pragma once

#include "analysis/semantics/database/file.hpp"

namespace graphcal {

/// Finishes the messages and fixes that the parser could not: with a formula's type, a name that is free, or
/// a label's index. `diagnostics` are the file's, in order.
void complete_syntax_remedies(File& file, std::vector<Diagnostic>& diagnostics);

}  // namespace graphcal
