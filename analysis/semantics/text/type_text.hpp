#pragma once

#include <string>

#include "analysis/semantics/names/scope.hpp"

namespace graphcal {

/// A type as its user would write it in this module: `Power[Part]` rather than exponents.
std::string type_text(Type type, Module& module);
std::string axis_text(Axis axis, Module& module);
/// In base dimensions alone: `Length^2 * Mass / Time^3`.
std::string base_dimensions_text(Dimension dimension);

// For edits, these take the module's imports into account. Each is empty if the module has no words for it.
std::optional<std::string> written_type(Type type, Module& module);
std::optional<std::string> written_name(Space space, Decl& decl, Name name, Module& module);
/// `Pump#Main`
std::string label_text(Axis axis, Name label, Module& module);

}  // namespace graphcal
