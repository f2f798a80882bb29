#pragma once

#include <pthread.h>

#include <condition_variable>
#include <deque>
#include <mutex>

#include "server/rpc/host.hpp"

namespace graphcal::rpc {

/// Only the pages that are used take memory, but a cap on addresses counts them all.
size_t deep_stack_size();

/// A thread whose stack has room for the deepest model that the limits allow. Joins when destroyed.
class DeepThread {
public:
    explicit DeepThread(Task task);
    DeepThread(const DeepThread&) = delete;
    ~DeepThread();

private:
    Task task_;
    pthread_t thread_{};
};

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
    std::deque<DeepThread> threads_;
};

}  // namespace graphcal::rpc
