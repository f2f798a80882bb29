#pragma once

#include <functional>

#include "analysis/semantics/database/module.hpp"
#include "analysis/types/prelude.hpp"

// What a name that is not known may have been meant to be.

namespace graphcal {

/// The few candidates that are nearest to a name, if any is near enough to be a typing error. `fits` is only
/// asked about near ones.
std::vector<Name> nearest_names(Name name, std::span<const Name> candidates,
                                const std::function<bool(Name)>& fits = {});

/// Adds a fix that writes something else at `at`. The first is named in the message too.
void propose(ExprDiagnostic& diagnostic, ExprId at, const std::string& replacement);

/// The names of a module's own declarations of one kind.
std::vector<Name> names_of_kind(Module& module, DeclKind kind);

}  // namespace graphcal
