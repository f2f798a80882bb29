// What differs between two recordings of a model.

#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analysis/study/compare/recording.hpp"

namespace graphcal::compare {

struct Change {
    /// A value, a cell such as `draw[Camera]`, or a field such as `stage.mass`.
    std::string name;
    Role role = Role::Result;
    /// One is absent for what appeared or went.
    std::optional<Reading> before;
    std::optional<Reading> after;
    /// Of the size of `before`; absent unless both are real numbers of one dimension, and that is not zero.
    std::optional<double> percent;
    /// How many further changes of the same value are left out after this one.
    size_t more = 0;
};

struct Comparison {
    /// Inputs, then results, then assertions. Each stand in the order of the new text, with what went last.
    std::vector<Change> changes;
    /// These count the changes that are left out too.
    size_t count = 0;
    /// Assertions, or cells of them, that do not hold now, and did not fail before.
    size_t broken = 0;
    /// Values or cells that fail now and did not, or that no longer have a value.
    size_t lost = 0;
};

struct Options {
    /// The difference that is no change, as a share of the larger number. `Int`s are always exact.
    double tolerance = 1e-12;
    /// How many changes of one value are listed.
    size_t most_cells = SIZE_MAX;
};

/// `after` must not be detached. Cells are matched by their labels, and axes by their names.
Comparison compare(const Recording& before, const Recording& after, const Options& options, const Poll& poll);
/// The same for one value, which is new if there is no `before`.
Comparison compare(const Recorded* before, const Recorded& after, const Options& options);
/// The same for the one cell at these positions of `after`'s axes.
Comparison compare_cell(const Recorded* before, const Recorded& after, std::span<const size_t> at);

/// `+12.5%`, `new` or `gone`; empty if there is no more to say than before and after.
std::string change_text(const Change& change);

}  // namespace graphcal::compare
