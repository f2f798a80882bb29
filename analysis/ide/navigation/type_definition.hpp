#pragma once

#include "analysis/ide/navigation/occurrences.hpp"

namespace graphcal::ide {

/// Where the dimensions, types and indexes in a name's type are declared, its element's before its axes.
/// A label leads to its index, a constructor to its type, and a unit to its dimension.
std::vector<Place> type_definitions(const Occurrence& name);

}  // namespace graphcal::ide
