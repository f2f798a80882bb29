#include "analysis/ide/hints/last_values.hpp"

namespace graphcal::ide {

LastValues::Shown& LastValues::shown(const Key& key) {
    // Names and labels that are gone leave their entries behind.
    constexpr size_t most_entries = 200'000;
    if (declarations_.size() > most_entries) declarations_.clear();
    auto& cells = declarations_[key.declaration];
    if (cells.size() > most_entries) cells.clear();
    return cells[key.cell];
}

void LastValues::remember(const Key& key, std::string value, Written written) {
    Shown& latest = shown(key);
    latest.value = std::move(value);
    if (written == Written::Formula) latest.line.reset();
}

void LastValues::remember_shown(const Key& key) {
    shown(key).line.reset();
}

void LastValues::forget(const Key& key) {
    if (const auto found = declarations_.find(key.declaration); found != declarations_.end())
        found->second.erase(key.cell);
}

const std::string* LastValues::find(const Key& key) const {
    const auto cells = declarations_.find(key.declaration);
    if (cells == declarations_.end()) return nullptr;
    const auto found = cells->second.find(key.cell);
    return found != cells->second.end() ? &found->second.value : nullptr;
}

bool LastValues::has_cells(const std::string& declaration) const {
    const auto cells = declarations_.find(declaration);
    return cells != declarations_.end() && cells->second.size() > cells->second.count("");
}

bool LastValues::is_being_typed(const Key& key, std::string_view line, std::uint64_t revision) {
    if (find(key) == nullptr) return false;
    Shown& literal = shown(key);
    const size_t hash = std::hash<std::string_view>()(line);
    if (literal.line == hash && literal.revision != revision) {
        forget(key);
        return false;
    }
    literal.line = hash;
    literal.revision = revision;
    return true;
}

}  // namespace graphcal::ide
