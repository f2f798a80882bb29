#include "analysis/packages/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace graphcal {

void in_parallel(size_t count, const std::function<void(size_t index)>& work) {
    std::atomic<size_t> next = 0;
    const auto take_turns = [&] {
        for (size_t index = next++; index < count; index = next++) work(index);
    };
    // Counting the cores reads a file, which one piece of work is spared.
    const size_t threads = count < 2 ? 1 : std::min<size_t>(std::thread::hardware_concurrency(), count);
    std::vector<std::future<void>> others;
    // Where no thread can be had, the work is deferred, and by then this thread has done it all.
    while (others.size() + 1 < threads)
        others.push_back(std::async(std::launch::async | std::launch::deferred, take_turns));
    take_turns();
    for (std::future<void>& other : others) other.get();
}

}  // namespace graphcal
