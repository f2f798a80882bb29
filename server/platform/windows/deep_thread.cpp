#include "server/platform/deep_thread.hpp"

#include <optional>

#include "server/platform/windows/win32.hpp"

namespace graphcal::platform {

struct DeepThread::Running {
    static DWORD WINAPI start(void* self) {
        static_cast<Running*>(self)->task();
        return 0;
    }

    std::function<void()> task;
    Handle thread;
};

DeepThread::DeepThread(std::function<void()> task) : running_(std::make_unique<Running>()) {
    running_->task = std::move(task);
    for (size_t size = stack_size; !running_->thread && size >= smallest_stack; size /= 4) {
        running_->thread.reset(CreateThread(nullptr, size, Running::start, running_.get(),
                                            STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr));
    }
    if (!running_->thread) throw std::system_error(last_error(), "cannot start a thread");
}

DeepThread::~DeepThread() {
    WaitForSingleObject(running_->thread.get(), INFINITE);
}

void run_on_deep_thread(const std::function<void()>& task) {
    std::optional<DeepThread> thread;
    try {
        thread.emplace(task);
    } catch (const std::system_error&) {
        task();
    }
}

}  // namespace graphcal::platform
