#pragma once

#include "analysis/semantics/database/file.hpp"

// What extracting and inlining both need to know about a formula.

namespace graphcal::ide {

/// Whether its `value` is made of formulas that a value can stand in for.
bool has_formula(Decl& decl);

template <typename Visit>
void for_each_part(const LoweredDecl& lowered, ExprId id, const Visit& visit) {
    visit(id);
    for (const ExprId operand : lowered.operands(id)) for_each_part(lowered, operand, visit);
}

/// Whether an `unfold` here takes its axis from the declaration, so that it cannot leave that.
bool unfolds_own_axis(Decl& decl, ExprId id);

/// A name like `base` that is neither built in nor anywhere in the file.
std::string fresh_name(File& file, std::string_view base);

}  // namespace graphcal::ide
