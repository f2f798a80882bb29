#pragma once

#include "analysis/ide/hover/card.hpp"
#include "analysis/ide/navigation/occurrences.hpp"

namespace graphcal::ide {

/// What a name is: its kind, type, dimension, comment and value. Good until the next edit.
Card hover(const Occurrence& name);

}  // namespace graphcal::ide
