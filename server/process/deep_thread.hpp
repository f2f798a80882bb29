#pragma once

#include <pthread.h>

#include <functional>

namespace graphcal {

/// A thread whose stack has room for the deepest model that the limits allow. Joins when destroyed.
class DeepThread {
public:
    explicit DeepThread(std::function<void()> task);
    DeepThread(const DeepThread&) = delete;
    ~DeepThread();

private:
    std::function<void()> task_;
    pthread_t thread_{};
};

/// Runs a task, which must not throw, on a DeepThread, and waits for it. Meanwhile the calling thread gets
/// no signals. Where no thread can be started, the task runs on the calling one.
void run_on_deep_thread(const std::function<void()>& task);

}  // namespace graphcal
