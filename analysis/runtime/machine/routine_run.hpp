#pragma once

#include "analysis/runtime/machine/machine.hpp"

namespace graphcal {

/// Runs the steps of a routine. A dag that is called in a loop is run many times, so the machines and the
/// slots are kept from run to run, and an Outcome is made only where a value does not say it all.
class RoutineRun {
public:
    RoutineRun(const Routine& routine, const std::atomic<bool>& cancelled);

    /// It stops at the first step that fails the call, or at the end of the recurrence that holds it. Returns
    /// how many steps it ran.
    size_t run();

    /// The inputs, which the caller sets, and then the result of each step.
    std::vector<Value> slots;
    /// By position, those of the last run's steps that have no whole value, witnesses or unfinished calls.
    std::map<size_t, Outcome> outcomes;

private:
    /// Each of these returns whether the run can go on.
    bool run_single(size_t position);
    bool run_together(size_t first);
    bool keep(size_t position, Outcome outcome);

    const Routine& routine_;
    const std::atomic<bool>& cancelled_;
    /// Null for a step that has not needed one.
    std::vector<std::unique_ptr<Machine>> machines_;
};

}  // namespace graphcal
