#pragma once

#include <algorithm>
#include <span>

#include "parser/text/span.hpp"

namespace graphcal {

/// Puts `fresh` in place of a stretch of a vector, and returns it there. What follows is moved only if the
/// sizes differ.
template <typename Vector, typename Range>
auto splice(Vector& vector, Span replaced, const Range& fresh) {
    const size_t shared = std::min<size_t>(replaced.size(), fresh.size());
    const auto end = std::copy_n(fresh.begin(), shared, vector.begin() + replaced.start);
    if (shared < fresh.size()) {
        vector.insert(end, fresh.begin() + shared, fresh.end());
    } else {
        vector.erase(end, vector.begin() + replaced.end);
    }
    return std::span(vector.data() + replaced.start, fresh.size());
}

}  // namespace graphcal
