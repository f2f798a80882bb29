#include "server/process/deep_stack.hpp"

#include "server/process/deep_thread.hpp"

#if defined(__GLIBC__) && !defined(GRAPHCAL_SANITIZED)
#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

namespace graphcal {

// A second thread would do, but starting one takes a good part of a short run, and makes every later
// count of references atomic.
void run_on_deep_stack(const std::function<void()>& task) {
    static const std::function<void()>* running = nullptr;
    running = &task;
    const size_t size = deep_stack_size();
    void* stack = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    ucontext_t outer;
    ucontext_t inner;
    if (stack == MAP_FAILED || mprotect(stack, sysconf(_SC_PAGESIZE), PROT_NONE) != 0 ||
        getcontext(&inner) != 0)
        return task();
    inner.uc_stack = {.ss_sp = stack, .ss_size = size};
    inner.uc_link = &outer;
    makecontext(
        &inner, [] { (*running)(); }, 0);
    swapcontext(&outer, &inner);
}

}  // namespace graphcal

#else
#include <csignal>

namespace graphcal {

void run_on_deep_stack(const std::function<void()>& task) {
    const DeepThread thread(task);
    // Signals must reach the thread that does the work, to interrupt its reads.
    sigset_t signals;
    sigfillset(&signals);
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

}  // namespace graphcal
#endif
