#pragma once

#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

/// Whether the fix for an unknown unit or dimension brings a mismatch. Checking knows the dimension that is
/// wanted only in plain places, so the fix is tried out.
bool gives_wrong_dimension(File& file, const Diagnostic& diagnostic, const Diagnostic::Fix& fix);

}  // namespace graphcal::ide
