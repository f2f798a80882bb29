#pragma once

#include <map>

#include "analysis/workspace/workspace.hpp"
#include "server/rpc/host.hpp"

namespace graphcal::lsp {

/// Runs the core's long evaluations in the background, and knows which are still worth waiting for.
///
/// After a change, diagnostics and hints wait for its evaluations for at most `longest_wait`, so that they
/// usually arrive once and complete. An evaluation that has outlasted that delays nothing again.
class Evaluations {
public:
    static constexpr std::chrono::milliseconds longest_wait{100};

    /// `finished` is called after the core has taken each job back.
    Evaluations(rpc::Host& host, Workspace& workspace, rpc::Task finished);

    bool awaited() const;
    /// The evaluations from here on get their own time.
    void note_change();
    void cancel_all();

private:
    enum class Clock : std::uint8_t { Stopped, Running, Expired };
    static constexpr std::uint64_t not_awaited = 0;

    void start(const std::shared_ptr<Job>& job);
    void stop_waiting(std::uint64_t change);

    rpc::Host& host_;
    Workspace& workspace_;
    rpc::Task finished_;
    /// Each job with the change that waits for it.
    std::map<std::shared_ptr<Job>, std::uint64_t> running_;
    std::uint64_t change_ = 1;
    Clock clock_ = Clock::Stopped;
};

}  // namespace graphcal::lsp
