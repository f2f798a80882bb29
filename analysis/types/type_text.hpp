#pragma once

#include <string>

#include "analysis/types/type.hpp"

namespace graphcal {

class Module;

/// A type as its user would write it in this module: `Power[Part]` rather than exponents.
std::string type_text(Type type, Module& module);
std::string axis_text(Axis axis, Module& module);
/// In base dimensions alone: `Length^2 * Mass / Time^3`.
std::string base_dimensions_text(Dimension dimension);

}  // namespace graphcal
