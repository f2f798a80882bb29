#include "server/rpc/watchdog.hpp"

#include <poll.h>

#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <thread>

namespace graphcal::rpc {

void Watchdog::watch_input(int descriptor) const {
    // A pipe's hang-up is reported without asking, and a socket's is not.
#ifdef POLLRDHUP
    watch(descriptor, POLLRDHUP);
#else
    watch(descriptor, 0);
#endif
}

void Watchdog::watch_process(int descriptor) const {
    watch(descriptor, POLLIN);
}

void Watchdog::watch(int descriptor, short events) const {
    std::thread([descriptor, events, steps = steps_] {
        // Messages that were sent before the end are still answered, as long as each takes less than this.
        constexpr std::chrono::seconds longest_step{2};
        pollfd watched{descriptor, events, 0};
        while (poll(&watched, 1, -1) < 0) {
            if (errno != EINTR) return;
        }
        for (std::uint64_t seen = *steps;; seen = *steps) {
            std::this_thread::sleep_for(longest_step);
            if (*steps == seen) std::_Exit(1);
        }
    }).detach();
}

}  // namespace graphcal::rpc
