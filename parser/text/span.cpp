#include "parser/text/span.hpp"

#include <algorithm>
#include <cstring>

namespace graphcal {

Difference difference(std::string_view before, std::string_view after) {
    constexpr size_t block = 256;
    const size_t shorter = std::min(before.size(), after.size());
    size_t head = 0;
    while (head + block <= shorter && std::memcmp(&before[head], &after[head], block) == 0) head += block;
    while (head < shorter && before[head] == after[head]) ++head;

    const auto same_end = [&](size_t skipped, size_t count) {
        return head + skipped + count <= shorter &&
               std::memcmp(&before[before.size() - skipped - count], &after[after.size() - skipped - count],
                           count) == 0;
    };
    size_t tail = 0;
    while (same_end(tail, block)) tail += block;
    while (same_end(tail, 1)) ++tail;
    return {static_cast<Offset>(head), static_cast<Offset>(before.size() - tail),
            static_cast<Offset>(after.size() - tail)};
}

}  // namespace graphcal
