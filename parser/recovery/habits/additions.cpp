#include "parser/recovery/habits/additions.hpp"

#include <algorithm>

namespace graphcal {

void note_addition(std::vector<Span>& additions, Span added) {
    auto next = std::partition_point(additions.begin(), additions.end(),
                                     [&](Span each) { return each.end <= added.start; });
    if (next != additions.end() && next->start < added.start) {
        next->end += added.size();
    } else {
        next = additions.insert(next, added);
    }
    for (++next; next != additions.end(); ++next) *next = next->shifted(added.size());
}

TypedPlaces::TypedPlaces(std::vector<Span> additions) : additions_(std::move(additions)) {
    for (const Span addition : additions_) added_before_.push_back(added_before_.back() + addition.size());
}

Offset TypedPlaces::of(Offset offset) const {
    const auto next = std::partition_point(additions_.begin(), additions_.end(),
                                           [&](Span addition) { return addition.end <= offset; });
    if (next != additions_.end()) offset = std::min(offset, next->start);
    return offset - added_before_[next - additions_.begin()];
}

}  // namespace graphcal
