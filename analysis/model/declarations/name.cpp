#include "analysis/model/declarations/name.hpp"

#include <array>
#include <deque>
#include <mutex>
#include <unordered_map>

namespace graphcal {
namespace {

const std::string* intern_text(std::string_view text) {
    struct Pool {
        std::mutex guard;
        std::deque<std::string> texts;
        std::unordered_map<std::string_view, const std::string*> index;
    };
    static Pool& pool = *new Pool;
    const std::lock_guard lock(pool.guard);
    if (const auto found = pool.index.find(text); found != pool.index.end()) return found->second;
    const std::string& kept = pool.texts.emplace_back(text);
    pool.index.emplace(kept, &kept);
    return &kept;
}

}  // namespace

Name::Name(std::string_view text) {
    if (text.empty()) return;
    // Most names were seen a moment ago, and this spares them the lock.
    thread_local std::array<const std::string*, 4096> recent{};
    const std::string*& slot = recent[std::hash<std::string_view>()(text) % recent.size()];
    if (slot == nullptr || *slot != text) slot = intern_text(text);
    text_ = slot;
}

}  // namespace graphcal
