#pragma once

#include <functional>

#include "analysis/semantics/database/module.hpp"
#include "analysis/semantics/names/name_search.hpp"
#include "analysis/types/prelude.hpp"

// What a name that is not known may have been meant to be.

namespace graphcal {

/// The few of a module's own declarations that are nearest to a name, among those that fit.
std::vector<Name> nearest_members(Name name, Module& module, const std::function<bool(const Head&)>& fits);
std::vector<Name> nearest_members(Name name, Module& module, DeclKind kind);
/// The same among the labels of an axis, for a formula in `module`.
std::vector<Name> nearest_labels(Name name, Axis axis, const std::shared_ptr<const AxisData>& data,
                                 Module& module);

/// Whether an unknown name is what a misspelt item of an import or include was meant to bring.
bool is_meant_by_an_item(Name name, Module& module, Env env);

/// Adds a fix that writes something else at `at`. The first is named in the message too.
void propose(ExprDiagnostic& diagnostic, ExprId at, const std::string& replacement);

}  // namespace graphcal
