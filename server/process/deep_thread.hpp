#pragma once

#include <pthread.h>

#include <functional>

namespace graphcal {

/// Only the pages that are used take memory, but a cap on addresses counts them all.
size_t deep_stack_size();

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

}  // namespace graphcal
