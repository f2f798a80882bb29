#include "analysis/slicing/arrays/array.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

#include "analysis/slicing/errors/error.hpp"
#include "analysis/slicing/errors/watch.hpp"

namespace graphcal::slicing {

std::size_t affordable_count(const Shape& shape, std::size_t element_bytes) {
    constexpr std::size_t few = 4096;
    const std::size_t count = shape.count();
    if (count <= few) return count;
    Watch::poll();
    if (count > (Watch::mebibytes() << 20) / element_bytes) {
        fail(id::too_large, "a {} array would take more than {} MiB", shape.text(), Watch::mebibytes());
    }
    return count;
}

void prefer_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t huge_page = std::size_t{1} << 21;
    // It is only advice, so a refusal does not matter.
    if (bytes >= 2 * huge_page && std::align(huge_page, huge_page, memory, bytes) != nullptr) {
        madvise(memory, bytes - bytes % huge_page, MADV_HUGEPAGE);
    }
#endif
}

}  // namespace graphcal::slicing
