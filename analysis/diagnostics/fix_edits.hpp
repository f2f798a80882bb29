#pragma once

#include "analysis/semantics/names/symbol.hpp"

namespace graphcal {

/// A fix as edits of the text that its declaration has now. They are in order, and no two touch.
Diagnostic::Fix located_fix(const ExprDiagnostic::Fix& fix, Decl& decl);

}  // namespace graphcal
