#pragma once

#include "analysis/eval/instance.hpp"
#include "analysis/ide/hover/card.hpp"

namespace graphcal::ide {

/// Adds a computation's value in the words of `reader`, as a table if it is indexed, or says why it has none.
void add_value(Card& card, Computation& computation, Module& reader);

}  // namespace graphcal::ide
