#include "analysis/study/compare/baseline.hpp"

#include <fmt/format.h>

#include "analysis/semantics/database/database.hpp"

namespace graphcal::compare {
namespace {

std::string mark_sentence(const Change& change) {
    if (!change.before) return fmt::format("{} is new since the baseline", change.name);
    if (!change.after) return fmt::format("{} has gone since the baseline", change.name);
    return fmt::format("{} was {} at the baseline", change.name, change.before->text);
}

}  // namespace

Baseline::Baseline(File& file, const Poll& poll) : recording_(record(file, poll)) {
    for (size_t place = 0; place < recording_.size(); ++place) {
        poll();
        detach(recording_[place], file.database().preferences().significant_digits);
        places_.emplace(recording_[place].key, place);
    }
}

std::optional<Mark> Baseline::mark(const Recorded& now, std::span<const size_t> at) const {
    if (now.whole.state == Reading::State::Unknown && (at.empty() || !now.cell)) return std::nullopt;
    const auto found = places_.find(now.key);
    const Recorded* before = found != places_.end() ? &recording_[found->second] : nullptr;
    const Comparison comparison =
        at.empty() ? compare(before, now, {.most_cells = 1}) : compare_cell(before, now, at);
    if (comparison.changes.empty()) return std::nullopt;
    const Change& first = comparison.changes.front();
    if (first.after && first.after->state == Reading::State::Unknown) return std::nullopt;
    if (comparison.count > 1 || (at.empty() && first.name != now.name)) {
        const size_t more = comparison.count - 1;
        return Mark{fmt::format("{} changed", comparison.count),
                    mark_sentence(first) + (more > 0 ? fmt::format(", and {} more changed", more) : "")};
    }
    constexpr size_t longest = 12;
    std::string text = change_text(first);
    if (text.empty()) text = first.before->text.size() <= longest ? "was " + first.before->text : "changed";
    return Mark{text, mark_sentence(first)};
}

}  // namespace graphcal::compare
