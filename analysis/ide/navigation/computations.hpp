#pragma once

#include "analysis/eval/instance.hpp"
#include "analysis/ide/navigation/occurrences.hpp"

namespace graphcal::ide {

/// The value or assertion that a declaration or an item stands for, with its module taken on its own;
/// null if it is something else.
Computation* computation_of(Decl& decl);

/// The one that a name means where it stands: `@stage.mass` is that instance's. Null if there is no
/// single one, as for the output of a call.
Computation* computation_of(const Occurrence& name);

}  // namespace graphcal::ide
