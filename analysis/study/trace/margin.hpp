#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/study/cells/cell.hpp"
#include "analysis/study/trace/tracer.hpp"

namespace graphcal::study {

/// How far a condition is from turning, at the one comparison that decides it.
///
/// Of `a && b` that is the first to be false, or else the nearest to it, and of `a || b` the first to be
/// true, or else the nearest. Of an indexed assertion it is the worst entry.
struct Margin {
    /// In SI units: above zero where the condition holds, and below where it fails. At zero, `holds` tells.
    /// Where an assertion is expected to fail, both are turned round.
    double amount = 0;
    bool holds = false;
    /// The type of the amount, which for two instants is a duration.
    Type type;

    Value left;
    Value right;
    /// Of both sides.
    Type side_type;
    /// None for `~=`.
    Operator relation = Operator::None;
    /// How far apart the sides of a `~=` may be, in SI units.
    double tolerance = 0;
    /// The condition wants the comparison to be false.
    bool negated = false;
    /// The entry of the assertion.
    Path path;
    /// Where the comparison is written.
    Computation* computation = nullptr;
    ExprId at = no_expr;
    /// The operands of `&&` and `||` that lead to it.
    std::vector<std::pair<const Computation*, InstructionId>> route;
    /// The assertion is expected to fail there.
    bool reversed = false;

    /// The amount as a part of the larger side.
    double relative() const;
};

/// Of an assertion or a `Bool`, or of entries of one. Empty if it has no value, or if no comparison of
/// numbers or instants decides it. One tracer serves any number of trials, and spares each the compiling.
std::optional<Margin> margin_of(const Cell& condition, Tracer& tracer);

}  // namespace graphcal::study
