#pragma once

#include <functional>
#include <string>

#include "analysis/study/seek/search.hpp"

namespace graphcal::seek {

/// A problem in the words of its model.
struct Wording {
    std::string input;
    /// What follows "makes".
    std::string goal;
    std::function<std::string(double)> input_text;
    /// A clause on the goal at that input.
    std::function<std::string(double)> state_at;
    /// A clause on the comparison that decides a condition at that input.
    std::function<std::string(double)> comparison_at;
    /// What the plugin that runs out of fuel at that input says.
    std::function<std::string(double)> fuel_failure_at;
};

/// What a search that found no solution has tried, and what it saw.
std::string failure_text(const Problem& problem, const SearchResult& found, const Wording& wording);

}  // namespace graphcal::seek
