#pragma once

#include "analysis/slicing/vm/instruction.hpp"
#include "analysis/slicing/vm/scope.hpp"

namespace graphcal::slicing {

/// Compiles one statement, and binds in `scope` the variables that it assigns.
Code compile(const Statement& statement, Scope& scope);

}  // namespace graphcal::slicing
