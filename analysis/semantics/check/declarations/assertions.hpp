#pragma once

#include "analysis/semantics/check/checker.hpp"

namespace graphcal {

/// The formula of an `assert`. Empty unless it is a `Bool`, or an indexed value of them.
Typed check_assertion(Checker& checker);
/// `actual ~= expected +/- margin`
Typed check_tolerance(Checker& checker, ExprId id);

}  // namespace graphcal
