// The one unit in which all the cells of a value are shown.

#pragma once

#include <string>
#include <vector>

#include "analysis/ide/grid/typed_text.hpp"
#include "analysis/worksheet/layout.hpp"

namespace graphcal::worksheet {

struct ColumnUnit : ide::BareUnit {
    /// Why the unit that the user chose is not used.
    std::string problem;
};

/// Its label is empty for anything but a quantity with a dimension.
ColumnUnit unit_of(const Layout& layout, const Member& member);

/// The module's units for a value, and the everyday ones, from the smallest up.
std::vector<std::string> units_for(Computation& computation, Module& reader);

}  // namespace graphcal::worksheet
