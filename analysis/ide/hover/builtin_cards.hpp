#pragma once

#include "analysis/ide/hover/card.hpp"
#include "analysis/semantics/database/module.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal::ide {

/// Each way in which an edition calls a function, as `sqrt(x: D) -> D^(1/2)`.
std::vector<std::string> builtin_signatures(const PreludeFunction& function, const EditionRules& rules);

/// Explains a built-in function, constant, unit, dimension, type or time scale.
Card builtin_card(SymbolKind kind, Name name, Module& reader);

}  // namespace graphcal::ide
