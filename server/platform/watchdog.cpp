#include "server/platform/watchdog.hpp"

#include <chrono>
#include <cstdlib>
#include <thread>

namespace graphcal::platform {

void Watchdog::watch(std::function<void()> wait) const {
    std::thread([wait = std::move(wait), steps = steps_] {
        // Messages that were sent before the end are still answered, as long as each takes less than this.
        constexpr std::chrono::seconds longest_step{2};
        wait();
        for (std::uint64_t seen = *steps;; seen = *steps) {
            std::this_thread::sleep_for(longest_step);
            if (*steps == seen) std::_Exit(1);
        }
    }).detach();
}

}  // namespace graphcal::platform
