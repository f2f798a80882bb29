#pragma once

#include "analysis/study/seek/problem.hpp"

namespace graphcal::seek {

struct Rounded {
    /// In SI units, both. `solution` is the search's, or the short number if that is just as exact.
    double solution = 0;
    double written = 0;
    /// The significant digits of the written number, in the problem's unit.
    int digits = 0;
};

/// A number of `digits` significant digits beside the solution, on the side where the goal holds. It has more
/// where that many would miss the goal.
Rounded rounded_solution(const Problem& problem, double solution, int digits);

/// Whether a goal holds, or is an equation that is right to about so many digits. `start` is its first
/// response.
bool is_met(const Problem& problem, const Response& response, const Response& start, int digits);

}  // namespace graphcal::seek
