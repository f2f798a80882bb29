#pragma once

#include "analysis/semantics/database/module.hpp"

// What an action writes where the user has yet to give a value. Neither can pass for data.

namespace graphcal {

/// Whether a hole can stand in its formula.
bool takes_holes(Decl& decl);
std::string hole_text(std::string_view type);
/// The name, with as many `_` after it as it takes to mean nothing in the module.
std::string unused_name(std::string name, Module& module);
/// A name that means nothing in a module, so that it is an error where it stands.
std::string unknown_name(Module& module);

}  // namespace graphcal
