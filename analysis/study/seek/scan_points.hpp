#pragma once

#include <optional>
#include <vector>

#include "analysis/study/seek/problem.hpp"

namespace graphcal::seek {

/// The inputs to try on one side of the start, the nearest first. They lie close together around the start
/// and around zero, and reach thirty orders of magnitude further. `direction` is 1 or -1, and `density`
/// multiplies their number.
std::vector<double> scan_points(const Problem& problem, int direction, int density);

/// The input that halves the search between two others; empty if there is none between them.
std::optional<double> halfway(const Problem& problem, double a, double b);

}  // namespace graphcal::seek
