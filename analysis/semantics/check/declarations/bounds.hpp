#pragma once

#include "analysis/semantics/check/checker.hpp"

namespace graphcal {

// The `(min: ..., max: ...)` on a type. The checker must be of the declaration that they are written in, and
// have the place CheckOptions::Place::Bound.

/// Checks the bounds themselves. The result is true where the lower exceeds the upper.
Typed check_bounds(Checker& checker, ExprId bounds, Type type);
/// The value, compiled to fail outside the bounds. `subject` is what the failure calls it.
Typed guard_with_bounds(Checker& checker, const Typed& value, ExprId bounds, const std::string& subject);

/// Reports, at `at`, the bounds on a record's fields that do not fit its type arguments, however deep.
bool bounds_fit_arguments(Resolver& resolver, Type record, ExprId at);

}  // namespace graphcal
