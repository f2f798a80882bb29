#include "analysis/runtime/machine/scheduler.hpp"

namespace graphcal {

bool Scheduler::spend_if_trivial(double cost) {
    constexpr double trivial = 2e3;
    spent_ += cost <= trivial ? cost : 0;
    return cost <= trivial;
}

void Scheduler::start(const std::shared_ptr<Job>& job) {
    if (worker_ && job->routine.calls_plugin()) return worker_(job);
    // About ten milliseconds of instructions.
    constexpr double allowance = 2e6;
    if (!spend_if_trivial(job->routine.cost)) {
        if (worker_ && spent_ + job->routine.cost > allowance) return worker_(job);
        spent_ += job->routine.cost;
    }
    job->run();
    job->finished = true;
}

void Scheduler::finish(const std::shared_ptr<Job>& job) {
    if (job->cancelled) return;
    job->finished = true;
    renew_allowance();
    job->on_finished();
}

}  // namespace graphcal
