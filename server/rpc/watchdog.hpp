#pragma once

#include <atomic>
#include <cstdint>
#include <memory>

namespace graphcal::rpc {

/// Ends the process if its client has gone and the loop is too busy with one step to notice.
class Watchdog {
public:
    /// Until the other end of a pipe or a socket closes.
    void watch_input(int descriptor) const;
    /// Until the process behind a pidfd ends.
    void watch_process(int descriptor) const;
    /// The loop calls this between steps.
    void note_progress() { ++*steps_; }

private:
    void watch(int descriptor, short events) const;

    std::shared_ptr<std::atomic<std::uint64_t>> steps_ = std::make_shared<std::atomic<std::uint64_t>>();
};

}  // namespace graphcal::rpc
