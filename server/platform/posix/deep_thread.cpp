#include "server/platform/deep_thread.hpp"

#include <pthread.h>
#include <sys/resource.h>
#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

#include <algorithm>
#include <csignal>
#include <optional>
#include <system_error>

namespace graphcal::platform {
namespace {

// A cap on addresses counts the unused pages too.
size_t deep_stack_size() {
    constexpr size_t stack_size = DeepThread::stack_size;
    constexpr size_t smallest_stack = DeepThread::smallest_stack;
    rlimit cap{};
    if (getrlimit(RLIMIT_AS, &cap) != 0) return stack_size;
    return std::clamp<rlim_t>(cap.rlim_cur / 16 / smallest_stack * smallest_stack, smallest_stack,
                              stack_size);
}

// The GNU C library reserves 128 MB of addresses to give a thread a heap of its own. Where a cap forbids
// that, it maps a whole page for each block, and soon runs out.
void share_one_heap_if_capped() {
#ifdef M_ARENA_MAX
    rlimit cap{};
    if (getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY) mallopt(M_ARENA_MAX, 1);
#endif
}

}  // namespace

struct DeepThread::Running {
    std::function<void()> task;
    pthread_t thread{};
};

DeepThread::DeepThread(std::function<void()> task) : running_(std::make_unique<Running>()) {
    running_->task = std::move(task);
    const auto start = [](void* self) -> void* {
        static_cast<Running*>(self)->task();
        return nullptr;
    };
    int error = EAGAIN;
    for (size_t size = deep_stack_size(); error != 0 && size >= smallest_stack; size /= 4) {
        pthread_attr_t attributes;
        pthread_attr_init(&attributes);
        pthread_attr_setstacksize(&attributes, size);
        error = pthread_create(&running_->thread, &attributes, start, running_.get());
        pthread_attr_destroy(&attributes);
    }
    if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start a thread");
}

DeepThread::~DeepThread() {
    pthread_join(running_->thread, nullptr);
}

void run_on_deep_thread(const std::function<void()>& task) {
    share_one_heap_if_capped();
    std::optional<DeepThread> thread;
    try {
        thread.emplace(task);
    } catch (const std::system_error&) {
        return task();
    }
    // Signals must reach the thread that does the work, to interrupt its reads.
    sigset_t signals;
    sigfillset(&signals);
    sigset_t before;
    pthread_sigmask(SIG_BLOCK, &signals, &before);
    thread.reset();
    // This thread flushes the output at exit, and must get the SIGPIPE of a closed pipe then.
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

}  // namespace graphcal::platform
