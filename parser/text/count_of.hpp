#pragma once

#include <string>
#include <string_view>

namespace graphcal {

/// `1 row` or `2 rows`, for a noun whose plural adds an `s`.
inline std::string count_of(size_t count, std::string_view noun) {
    return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

}  // namespace graphcal
