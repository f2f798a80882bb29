#pragma once

#include "analysis/semantics/resolve/resolver.hpp"

// Remedies for what parses, but is named or used as in Excel, MATLAB or Python. Those that take a diagnostic
// add to it, and return whether they knew a remedy.

namespace graphcal {

/// Such as `math` or `np`, before a function or a constant.
bool is_maths_library(Name name);

/// For the unknown function of a call: `SUM`, `IF`, `pow`, `np.sqrt`, or a dag without its `@`.
bool advise_on_function(Resolver& resolver, ExprDiagnostic& diagnostic, ExprId call, Type expected);
/// For a built-in function with the arguments that it takes elsewhere: `log(x)`, `round(x, 2)`.
bool advise_on_arity(Resolver& resolver, ExprDiagnostic& diagnostic, ExprId call);
/// For an unknown name: `True`, `math.pi`.
bool advise_on_constant(Resolver& resolver, ExprDiagnostic& diagnostic, ExprId name);
/// For the name of an index that stands as a plot's channel.
bool advise_on_channel(Resolver& resolver, ExprDiagnostic& diagnostic, ExprId name, const Entity& index);

/// Reports a field that is none: `@mass.Arm`, `5. kg`. Returns whether it is one of those.
bool report_false_field(Resolver& resolver, ExprId field, Type holder);

}  // namespace graphcal
