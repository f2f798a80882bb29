#pragma once

#include <vector>

#include "parser/text/span.hpp"

// The parts of a repaired text that were added to what was typed. They are kept in order.

namespace graphcal {

/// Notes one more, which moves those after it.
void note_addition(std::vector<Span>& additions, Span added);

/// Carries places in a repaired text back to the text as it was typed.
class TypedPlaces {
public:
    explicit TypedPlaces(std::vector<Span> additions);

    Span of(Span span) const { return {of(span.start), of(span.end)}; }

private:
    Offset of(Offset offset) const;

    std::vector<Span> additions_;
    std::vector<Offset> added_before_{0};
};

}  // namespace graphcal
