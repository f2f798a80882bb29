#pragma once

#include <functional>

#include "analysis/semantics/resolve/resolver.hpp"

namespace graphcal {

/// Ends the message for an everyday unit or dimension.
inline constexpr std::string_view not_built_in = "; it is not built in, so declare or import it";

/// Adds an explanation or a respelling to the diagnostic for an unknown unit. `is_unit` tells which of the
/// candidates can be used.
void advise_on_unit(Resolver& resolver, ExprDiagnostic& diagnostic, const Resolver::Qualified& path,
                    std::span<const Name> candidates, const std::function<bool(Name)>& is_unit);

}  // namespace graphcal
