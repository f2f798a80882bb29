#pragma once

#include <functional>
#include <memory>

#include "analysis/runtime/machine/job.hpp"

namespace graphcal {

/// Decides whether an evaluation runs at once or on a worker, so that an edit is never kept waiting.
///
/// Without a worker, everything runs when it is asked for. With one, the work after each edit beyond a small
/// allowance is handed over as jobs, and their values are Pending meanwhile. So is all that calls a plugin.
class Scheduler {
public:
    /// It calls the job's `run` on its own thread, and then gives the job back through `finish` on the
    /// scheduler's thread, even if it was cancelled.
    using Worker = std::function<void(std::shared_ptr<Job>)>;
    void set_worker(Worker worker) { worker_ = std::move(worker); }

    /// Runs the job at once, or hands it to the worker.
    void start(const std::shared_ptr<Job>& job);
    void finish(const std::shared_ptr<Job>& job);
    /// Whether work is far smaller than a hand-over, and so is always done at once; if so, it is counted.
    bool spend_if_trivial(double cost);
    /// Call after each edit.
    void renew_allowance() { spent_ = 0; }

private:
    Worker worker_;
    /// Instructions run on this thread since the last edit.
    double spent_ = 0;
};

}  // namespace graphcal
