#pragma once

#include "analysis/ide/hover/card.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

struct Hovered {
    Card card;
    Span span;
};

/// What there is to say of the name, the cell or the `_` under a cursor. Good until the next edit.
std::optional<Hovered> hover_at(File& file, Offset cursor);

}  // namespace graphcal::ide
