#include "server/process/deep_thread.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <system_error>

namespace graphcal {
namespace {

constexpr size_t stack_size = size_t{512} << 20U;
constexpr size_t smallest_stack = size_t{8} << 20U;

}  // namespace

size_t deep_stack_size() {
    rlimit cap{};
    if (getrlimit(RLIMIT_AS, &cap) != 0) return stack_size;
    return std::clamp<rlim_t>(cap.rlim_cur / 16 / smallest_stack * smallest_stack, smallest_stack,
                              stack_size);
}

DeepThread::DeepThread(std::function<void()> task) : task_(std::move(task)) {
    const auto start = [](void* self) -> void* {
        static_cast<DeepThread*>(self)->task_();
        return nullptr;
    };
    int error = EAGAIN;
    for (size_t size = deep_stack_size(); error != 0 && size >= smallest_stack; size /= 4) {
        pthread_attr_t attributes;
        pthread_attr_init(&attributes);
        pthread_attr_setstacksize(&attributes, size);
        error = pthread_create(&thread_, &attributes, start, this);
        pthread_attr_destroy(&attributes);
    }
    if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start a thread");
}

DeepThread::~DeepThread() {
    pthread_join(thread_, nullptr);
}

}  // namespace graphcal
