#include "analysis/plugins/call_cache.hpp"

#include <utility>

namespace graphcal {

std::string CallCache::key(const std::string& function, std::span<const PluginNumbers> arguments,
                           std::uint64_t fuel) {
    // A function's name has no dot, and says how many extents follow.
    std::string key = function + '.';
    const auto append = [&](const auto* items, size_t count) {
        if (count > 0) key.append(reinterpret_cast<const char*>(items), count * sizeof(*items));
    };
    append(&fuel, 1);
    for (const auto& [numbers, shape] : arguments) {
        append(shape.data(), shape.size());
        append(numbers.data(), numbers.size());
    }
    return key;
}

std::optional<PluginResult> CallCache::find(const std::string& key) {
    const std::lock_guard lock(guard_);
    if (const auto found = recent_.find(key); found != recent_.end()) return found->second;
    auto older = older_.extract(key);
    if (older.empty()) return std::nullopt;
    add_recent(std::move(older.key()), older.mapped());
    return std::move(older.mapped());
}

void CallCache::add(std::string key, PluginResult result) {
    const std::lock_guard lock(guard_);
    add_recent(std::move(key), std::move(result));
}

void CallCache::add_recent(std::string key, PluginResult result) {
    // Enough for some 70,000 calls with a few numbers each.
    constexpr size_t room = size_t{16} << 20U;
    constexpr size_t bytes_of_an_entry = 200;
    const size_t bytes =
        bytes_of_an_entry + key.size() + result.value.numbers.size() * sizeof(double) + result.failure.size();
    if (bytes > room) return;
    if (recent_bytes_ + bytes > room) {
        older_ = std::exchange(recent_, {});
        recent_bytes_ = 0;
    }
    recent_bytes_ += bytes;
    recent_.emplace(std::move(key), std::move(result));
}

}  // namespace graphcal
