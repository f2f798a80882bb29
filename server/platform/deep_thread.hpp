#pragma once

#include <functional>
#include <memory>

namespace graphcal::platform {

/// A thread whose stack has room for the deepest model that the limits allow. Joins when destroyed.
class DeepThread {
public:
    /// Only the pages that are used take memory.
    static constexpr size_t stack_size = size_t{512} << 20U;
    /// The least that is tried where the system refuses more.
    static constexpr size_t smallest_stack = size_t{8} << 20U;

    /// Throws std::system_error if it cannot be started.
    explicit DeepThread(std::function<void()> task);
    DeepThread(const DeepThread&) = delete;
    ~DeepThread();

private:
    struct Running;
    std::unique_ptr<Running> running_;
};

/// Runs a task, which must not throw, on a DeepThread, and waits for it. Meanwhile the calling thread gets
/// no signals. Where no thread can be started, the task runs on the calling one.
void run_on_deep_thread(const std::function<void()>& task);

}  // namespace graphcal::platform
