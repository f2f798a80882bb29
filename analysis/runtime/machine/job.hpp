#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <vector>

#include "analysis/runtime/program/program.hpp"
#include "analysis/runtime/values/outcome.hpp"

namespace graphcal {

/// An evaluation that refers to nothing in the database, so that any thread can run it.
struct Job {
    Routine routine;
    std::vector<Value> inputs;
    /// Set by the database when an edit makes the job pointless; `run` then returns soon.
    std::atomic<bool> cancelled = false;

    /// One for each step of the routine.
    std::vector<Outcome> outcomes;
    bool finished = false;
    /// Called on the database's thread when a worker gives it back, unless it was cancelled.
    std::function<void()> on_finished;

    void run();
};

}  // namespace graphcal
