#pragma once

#include "analysis/edit/patch.hpp"
#include "analysis/semantics/database/decl.hpp"

namespace graphcal::migration {

/// Makes a real of an `Int` expression: `-2` becomes `-2.0`, and `@n` becomes `to_float(@n)`.
void make_real(Patch& patch, Decl& decl, ExprId id);
/// Gives a decimal point to each whole number in a constant, but for exact exponents.
void make_literals_real(Patch& patch, Decl& decl, ExprId id);

}  // namespace graphcal::migration
