#pragma once

#include "analysis/semantics/check/checker.hpp"

namespace graphcal {

/// Checks the `#[...]` before a declaration, and adds what they say to its body.
void check_attributes(Checker& checker, Body& body);

}  // namespace graphcal
