#pragma once

#include <atomic>
#include <optional>
#include <string>
#include <vector>

#include "analysis/semantics/database/file.hpp"

namespace graphcal::seek {

/// An input that is worth varying.
struct Candidate {
    std::string name;
    /// As it is now, for people.
    std::string value;
    /// Empty if it acts in steps, or has a kink here.
    std::optional<double> elasticity;
};

/// At most `most` of the numbers that drive a goal, the strongest first. Throws as `solve` does.
std::vector<Candidate> candidates(File& file, const std::string& goal, size_t most,
                                  const std::atomic<bool>& cancelled);

}  // namespace graphcal::seek
