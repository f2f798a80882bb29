#include "server/platform/memory.hpp"

#include <sys/mman.h>
#include <sys/resource.h>

namespace graphcal::platform {

char* reserve_addresses(size_t size) {
    // Under a cap on addresses, a reservation would take them from everything else.
    rlimit cap{};
    if (getrlimit(RLIMIT_AS, &cap) != 0 || cap.rlim_cur != RLIM_INFINITY) return nullptr;
    void* start =
        mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return start == MAP_FAILED ? nullptr : static_cast<char*>(start);
}

// A page takes memory when it is first used.
bool commit_addresses(char* /*start*/, size_t /*size*/) {
    return true;
}

void prefer_large_pages([[maybe_unused]] char* start, [[maybe_unused]] size_t size) {
#ifdef MADV_HUGEPAGE
    madvise(start, size, MADV_HUGEPAGE);
#endif
}

}  // namespace graphcal::platform
