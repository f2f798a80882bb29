#pragma once

#include <functional>

#include "analysis/semantics/resolve/resolver.hpp"

namespace graphcal {

/// Gives the names nearest to the unknown one, among those that fit.
using NearestUnits = std::function<std::vector<Name>(const std::function<bool(Name)>& fits)>;

/// Ends the message for an everyday unit or dimension.
inline constexpr std::string_view not_built_in = "; it is not built in, so declare or import it";

/// Adds an explanation or a respelling to the diagnostic for an unknown unit. `is_unit` tells which of the
/// names can be used.
void advise_on_unit(Resolver& resolver, ExprDiagnostic& diagnostic, const Resolver::Qualified& path,
                    const NearestUnits& nearest, const std::function<bool(Name)>& is_unit);

}  // namespace graphcal
