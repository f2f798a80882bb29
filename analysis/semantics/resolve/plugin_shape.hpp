#pragma once

#include <string>

#include "analysis/semantics/database/decl.hpp"

namespace graphcal {

/// The signature of a plugin's function without the names that its declaration is free to choose:
/// `(D1[I1]) -> Dimensionless[I1]`. Two declarations agree if these are equal.
std::string plugin_shape(Decl& function, const Signature& signature);

/// The string after `import plugin`; empty if it is broken.
std::string plugin_path(Decl& plugin);

}  // namespace graphcal
