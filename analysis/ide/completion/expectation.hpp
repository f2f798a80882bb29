#pragma once

#include "analysis/ide/completion/probe.hpp"

namespace graphcal::ide {

/// What would fit at some place of a formula. It only orders what is offered, so it may be a guess.
struct Expectation {
    /// The error type if nothing is known.
    Type type;
    /// A collection of those along any axis, as `sum` takes.
    bool collection = false;
};

/// For an expression around the probe's cursor. The names of one reference or quantity share theirs.
Expectation expectation(const Probe& probe, ExprId id);

/// The dimension, as a quantity, that the unit at the cursor needs for the whole unit to fit.
Type expected_unit(const Probe& probe);

}  // namespace graphcal::ide
