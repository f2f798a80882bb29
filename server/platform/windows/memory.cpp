#include "server/platform/memory.hpp"

#include "server/platform/windows/win32.hpp"

namespace graphcal::platform {

char* reserve_addresses(size_t size) {
    return static_cast<char*>(VirtualAlloc(nullptr, size, MEM_RESERVE, PAGE_NOACCESS));
}

bool commit_addresses(char* start, size_t size) {
    return VirtualAlloc(start, size, MEM_COMMIT, PAGE_READWRITE) != nullptr;
}

// Windows gives them only to privileged users.
void prefer_large_pages(char* /*start*/, size_t /*size*/) {}

}  // namespace graphcal::platform
