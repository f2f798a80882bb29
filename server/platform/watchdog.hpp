#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>

namespace graphcal::platform {

/// Ends the process if its client has gone and the loop is too busy with one step to notice.
class Watchdog {
public:
    /// Runs `wait` on a thread of its own. When that returns, the client has gone.
    void watch(std::function<void()> wait) const;
    /// The loop calls this between steps.
    void note_progress() { ++*steps_; }

private:
    std::shared_ptr<std::atomic<std::uint64_t>> steps_ = std::make_shared<std::atomic<std::uint64_t>>();
};

}  // namespace graphcal::platform
