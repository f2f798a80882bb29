#include "server/lsp/session/evaluations.hpp"

#include <algorithm>

namespace graphcal::lsp {

Evaluations::Evaluations(rpc::Host& host, Workspace& workspace, rpc::Task finished)
    : host_(host), workspace_(workspace), finished_(std::move(finished)) {
    workspace.scheduler().set_worker([this](const std::shared_ptr<Job>& job) { start(job); });
}

bool Evaluations::awaited() const {
    return std::any_of(running_.begin(), running_.end(), [](const auto& entry) {
        return entry.second != not_awaited && !entry.first->cancelled;
    });
}

void Evaluations::note_change() {
    ++change_;
    clock_ = Clock::Stopped;
}

void Evaluations::cancel_all() {
    for (const auto& [job, change] : running_) job->cancelled = true;
}

void Evaluations::start(const std::shared_ptr<Job>& job) {
    running_[job] = clock_ == Clock::Expired ? not_awaited : change_;
    if (clock_ == Clock::Stopped) {
        clock_ = Clock::Running;
        host_.after(longest_wait, [this, change = change_] { stop_waiting(change); });
    }
    host_.in_background([job] { job->run(); },
                        [this, job] {
                            running_.erase(job);
                            workspace_.scheduler().finish(job);
                            finished_();
                        });
}

void Evaluations::stop_waiting(std::uint64_t change) {
    if (change == change_) clock_ = awaited() ? Clock::Expired : Clock::Stopped;
    for (auto& [job, awaited_by] : running_) {
        if (awaited_by <= change) awaited_by = not_awaited;
    }
}

}  // namespace graphcal::lsp
