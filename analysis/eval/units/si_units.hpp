// The SI units in which a module can write a dimension.

#pragma once

#include <vector>

#include "analysis/eval/units/module_units.hpp"

namespace graphcal {

/// The units in scope that have that dimension and suit it. `declared` may be null.
std::vector<const NamedUnit*> named_units(Dimension dimension, const DeclaredDimension* declared,
                                          Module& module);

/// The unit whose size is 1: a named one, or else one that is built as the dimension's definition is, such as
/// `N/m` for `Force / Length`. Empty if the module cannot write any.
UnitProduct coherent_unit(Dimension dimension, const DeclaredDimension* declared, Module& module);

/// That unit with the other prefixes that are in scope, the largest first. For `s` they include `h` and
/// `min`.
std::vector<UnitProduct> prefixed_units(const UnitProduct& coherent, const DeclaredDimension* declared,
                                        Module& module);

}  // namespace graphcal
