#pragma once

#include "analysis/eval/instance.hpp"
#include "analysis/ide/card.hpp"

namespace graphcal::ide {

/// Adds a site's value in the words of `reader`, as a table if it is indexed, or says why it has none.
void add_value(Card& card, Site& site, Module& reader);

}  // namespace graphcal::ide
