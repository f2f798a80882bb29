#pragma once

#include "analysis/semantics/database/module.hpp"

namespace graphcal {

/// The types of an included module that rest on something which the include binds, and that it shows
/// without selecting them.
std::vector<Decl*> unselected_types(Decl& include);

}  // namespace graphcal
