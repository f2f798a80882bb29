#pragma once

#include <optional>
#include <span>
#include <string>
#include <unordered_map>

#include "analysis/study/compare/comparison.hpp"

namespace graphcal::compare {

/// A few characters to show beside a value, and a sentence about them.
struct Mark {
    std::string text;
    std::string tooltip;
};

/// A file's values at one moment. It outlives the model, and any thread can read it.
class Baseline {
public:
    Baseline(File& file, const Poll& poll);

    const Recording& recording() const { return recording_; }
    /// How a value has changed since, or the cell at those positions if there are any. Empty if it has not,
    /// and while it has no value because of an error or an evaluation that is under way.
    std::optional<Mark> mark(const Recorded& now, std::span<const size_t> at) const;

private:
    Recording recording_;
    /// By their keys.
    std::unordered_map<std::string, size_t> places_;
};

}  // namespace graphcal::compare
