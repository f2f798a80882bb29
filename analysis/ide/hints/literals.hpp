#pragma once

#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

/// Whether a formula shows its value already. A label, a constructor and `datetime("...")` do, and can only
/// be told from constants and functions by their type.
bool is_literal(SyntaxNode formula, Type type);

/// What a declaration has after its `=`; absent for an item.
SyntaxNode formula_of(Decl& decl);
/// Whether a value's formula is a literal, or a map or a table of them. Of a table it reads every row.
bool has_only_literals(Decl& decl, Type type);

}  // namespace graphcal::ide
