#pragma once

#include "analysis/semantics/resolve/resolver.hpp"

// A name after a unit and `*` or `/` is read as more of the unit, so a value there needs its `@` more than
// anywhere. Each of these adds to a diagnostic, and returns whether it found such a value.

namespace graphcal {

/// For an unknown unit, as in `4.0 m / t`.
bool advise_on_value_as_unit(Resolver& resolver, ExprDiagnostic& diagnostic, ExprId name);

/// For a formula whose type is `found` instead of `wanted`, because a unit has a value's name: `2.0 kg * g`.
bool advise_on_unit_like_value(Resolver& resolver, ExprDiagnostic& diagnostic, ExprId formula, Type found,
                               Type wanted);

}  // namespace graphcal
