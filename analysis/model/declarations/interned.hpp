#pragma once

#include <compare>
#include <mutex>
#include <set>

namespace graphcal {

/// The one copy of a value, so that equal values have equal addresses. It is never freed.
template <typename T>
const T* intern(T value) {
    static std::mutex guard;
    static auto& pool = *new std::set<T>;
    const std::lock_guard lock(guard);
    return &*pool.insert(std::move(value)).first;
}

}  // namespace graphcal
