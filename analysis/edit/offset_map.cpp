#include "analysis/edit/offset_map.hpp"

#include <algorithm>

namespace graphcal {

void OffsetMap::apply(const std::vector<TextEdit>& edits) {
    std::vector<Kept> after;
    Offset written = 0;
    const auto keep = [&](Span untouched) {
        auto stretch = std::partition_point(kept_.begin(), kept_.end(), [&](const Kept& kept) {
            return kept.present_end() < untouched.start;
        });
        for (; stretch != kept_.end() && stretch->present <= untouched.end; ++stretch) {
            const Offset start = std::max(stretch->present, untouched.start);
            const Offset end = std::min(stretch->present_end(), untouched.end);
            after.push_back({stretch->original + (start - stretch->present),
                             written + (start - untouched.start), end - start});
        }
        written += untouched.size();
    };
    Offset copied = 0;
    for (const TextEdit& edit : edits) {
        keep({copied, edit.span.start});
        written += edit.text.size();
        copied = edit.span.end;
    }
    keep({copied, kept_.back().present_end()});
    kept_ = std::move(after);
}

Offset OffsetMap::moved(Offset original) const {
    const Kept& before = *std::prev(std::partition_point(
        kept_.begin(), kept_.end(), [&](const Kept& kept) { return kept.original <= original; }));
    return before.present + (original - before.original);
}

Span OffsetMap::origin(Span present) const {
    Span found;
    for (const Kept& kept : kept_) {
        if (kept.size == 0) continue;
        if (kept.present <= present.start)
            found.start = kept.original + std::min(present.start - kept.present, kept.size);
        found.end = kept.original + (std::max(present.end, kept.present) - kept.present);
        if (present.end < kept.present_end()) break;
    }
    return found;
}

std::vector<TextEdit> OffsetMap::changes(std::string_view present) const {
    std::vector<TextEdit> edits;
    Kept previous;
    for (const Kept& kept : kept_) {
        if (kept.size == 0) continue;
        const Span removed{previous.original + previous.size, kept.original};
        const Span added{previous.present_end(), kept.present};
        if (!removed.empty() || !added.empty()) edits.push_back({removed, std::string(added.of(present))});
        previous = kept;
    }
    return edits;
}

}  // namespace graphcal
