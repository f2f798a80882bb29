#pragma once

#include "analysis/slicing/instruction.hpp"
#include "analysis/slicing/scope.hpp"

namespace graphcal::slicing {

/// Compiles one statement, and binds in `scope` the variables that it assigns.
Code compile(const Statement& statement, Scope& scope);

}  // namespace graphcal::slicing
