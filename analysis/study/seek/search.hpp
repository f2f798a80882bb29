#pragma once

#include <optional>
#include <utility>

#include "analysis/study/seek/problem.hpp"

namespace graphcal::seek {

struct SearchResult {
    std::optional<double> solution;
    size_t tries = 0;

    // The rest tells why there is none.

    /// The range that was tried, and whether the input's bounds ended it.
    double lowest = 0;
    double highest = 0;
    bool bounded_below = false;
    bool bounded_above = false;
    /// Whether the goal responded to the input at all.
    bool moved = false;
    std::optional<double> closest;
    /// Two neighbouring inputs between which the goal passes its target without meeting it.
    std::optional<std::pair<double, double>> jump;
    /// The goal tends to its target, and only rounding makes it arrive.
    bool only_approached = false;
    /// The nearest input at which the goal had no value.
    std::optional<double> absent;
    /// The first input at which a plugin ran out of fuel. The search does not go past such an input.
    std::optional<double> out_of_fuel;
    /// An input at which a condition fails for one of its comparisons that the input does not move.
    std::optional<double> blocked;
};

/// The input nearest to the start at which the goal holds.
///
/// It scans outwards in both directions. Wherever two neighbouring inputs differ in how the goal fails, or
/// the goal comes closer and then recedes, it looks between them.
SearchResult search(const Problem& problem);

}  // namespace graphcal::seek
