#pragma once

#include "analysis/semantics/check/checker.hpp"

namespace graphcal {

/// Checks a plot, figure or layer, and compiles it to a record with a field for each of `body.plot_parts`.
Typed check_plot(Checker& checker, Body& body);

}  // namespace graphcal
