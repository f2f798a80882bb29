// The names of a file's values, kept between edits so that a key need not list them again.

#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "analysis/eval/instance.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

/// A value under the name that a file knows it by.
struct NamedValue {
    std::string name;
    Computation* computation = nullptr;
    /// It is a param that the file itself declares, so an edit of its text changes it and nothing else.
    bool is_input = false;

    friend bool operator==(const NamedValue&, const NamedValue&) = default;
};

/// Whether the file declares it at its top level, and no include gives it other inputs.
bool is_own(File& file, Computation& computation);
NamedValue named_computation(File& file, std::string name, Computation& computation);

struct Listing {
    std::vector<NamedValue> params;
    std::vector<NamedValue> results;
    std::vector<NamedValue> assertions;

    std::array<const std::vector<NamedValue>*, 3> groups() const { return {&params, &results, &assertions}; }
    friend bool operator==(const Listing&, const Listing&) = default;
};

// Each is good until the next call or edit.
const Listing& listing_of(File& file);
/// The results that have this axis.
std::span<const NamedValue> results_along(File& file, Axis axis);

}  // namespace graphcal::ide
