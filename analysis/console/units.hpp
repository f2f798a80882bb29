#pragma once

#include <string>

#include "analysis/model/declarations/lowered_decl.hpp"
#include "analysis/runtime/values/value.hpp"
#include "analysis/types/dimension.hpp"

namespace graphcal {
class File;
}

namespace graphcal::console {

/// A unit, at the size that it has with the model's present values.
struct Measure {
    Dimension dimension;
    const DisplayUnit* unit = nullptr;
};

/// The unit of a quantity literal in a declaration at a file's top level. Throws a `slicing::Error`.
Measure measure_of(Decl& decl, ExprId quantity);

/// A declaration in no text whose value is one of a unit, such as `km/s`. Throws a `slicing::Error`.
Decl& declare_quantity(File& file, std::string unit);

/// Whether the file, or the prelude, has a unit of that name. A module's unit is `lib.ft`.
bool is_unit_in(File& file, const std::string& name);

}  // namespace graphcal::console
