#pragma once

#include <map>
#include <optional>
#include <string>

#include "analysis/eval/instance.hpp"

namespace graphcal::console {

/// The elements of one param that stores have changed.
struct WhatIf {
    std::string name;
    Computation* computation = nullptr;
    /// By offset.
    std::map<size_t, Value> cells;
    /// What its own text gives; empty if that gives nothing.
    std::optional<Value> own;
    /// Whether `own` can change with another what-if.
    bool reads_values = false;
};

}  // namespace graphcal::console
