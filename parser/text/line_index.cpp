#include "parser/text/line_index.hpp"

#include <algorithm>

namespace graphcal {

void LineIndex::update(std::string_view text, Difference change) {
    // Whether a line starts at an offset depends on the bytes on both sides, so both ends are redone.
    const auto first = std::lower_bound(starts_.begin() + 1, starts_.end(), change.start);
    const auto last = std::upper_bound(first, starts_.end(), change.old_end);
    if (const Offset shift = change.new_end - change.old_end; shift != 0) {
        for (auto start = last; start != starts_.end(); ++start) *start += shift;
    }
    std::vector<Offset> found;
    for (Offset at = std::max<Offset>(change.start, 1); at <= change.new_end; ++at) {
        const char before = text[at - 1];
        if (before > '\r') continue;
        if (before == '\n' || (before == '\r' && (at == text.size() || text[at] != '\n')))
            found.push_back(at);
    }
    starts_.insert(starts_.erase(first, last), found.begin(), found.end());
}

std::uint32_t LineIndex::line_of(Offset offset) const {
    return std::upper_bound(starts_.begin(), starts_.end(), offset) - starts_.begin() - 1;
}

Span LineIndex::line(std::string_view text, std::uint32_t number) const {
    const auto size = static_cast<Offset>(text.size());
    if (number >= count()) return {size, size};
    Span span{starts_[number], number + 1 < count() ? starts_[number + 1] : size};
    while (!span.empty() && (text[span.end - 1] == '\n' || text[span.end - 1] == '\r')) --span.end;
    return span;
}

}  // namespace graphcal
