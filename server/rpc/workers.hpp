#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>

#include "server/platform/deep_thread.hpp"
#include "server/rpc/host.hpp"

namespace graphcal::rpc {

/// Runs tasks on threads that are started as they are needed.
class Workers {
public:
    Workers() = default;
    Workers(const Workers&) = delete;
    /// Waits for the tasks that have started, and drops the rest.
    ~Workers();

    void add(Task task);

private:
    void serve();

    /// Guards the three members after `wake_`.
    std::mutex guard_;
    std::condition_variable wake_;
    std::deque<Task> tasks_;
    size_t idle_ = 0;
    bool closing_ = false;
    std::deque<platform::DeepThread> threads_;
};

}  // namespace graphcal::rpc
