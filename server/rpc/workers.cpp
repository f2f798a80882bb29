#include "server/rpc/workers.hpp"

#include <algorithm>
#include <thread>

namespace graphcal::rpc {

Workers::~Workers() {
    {
        const std::lock_guard lock(guard_);
        closing_ = true;
    }
    wake_.notify_all();
}

void Workers::add(Task task) {
    // Even on one core, a short task must not queue behind a long one.
    static const size_t most_threads = std::max(4U, std::thread::hardware_concurrency());
    std::unique_lock lock(guard_);
    tasks_.push_back(std::move(task));
    if (tasks_.size() > idle_ && threads_.size() < most_threads) threads_.emplace_back([this] { serve(); });
    lock.unlock();
    wake_.notify_one();
}

void Workers::serve() {
    for (;;) {
        std::unique_lock lock(guard_);
        ++idle_;
        wake_.wait(lock, [this] { return closing_ || !tasks_.empty(); });
        --idle_;
        if (closing_) return;
        const Task task = std::move(tasks_.front());
        tasks_.pop_front();
        lock.unlock();
        task();
    }
}

}  // namespace graphcal::rpc
