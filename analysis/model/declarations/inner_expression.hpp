// What is left of an expression without the forms around it that have one operand.

#pragma once

#include "analysis/model/declarations/lowered_decl.hpp"

namespace graphcal {

inline ExprId inside_parentheses(const LoweredDecl& lowered, ExprId id) {
    while (lowered[id].form == Form::Parentheses) id = lowered.operand(id, 0);
    return id;
}

/// Without minus signs and parentheses.
inline ExprId inside_signs(const LoweredDecl& lowered, ExprId id) {
    while (lowered[id].form == Form::Negate || lowered[id].form == Form::Parentheses)
        id = lowered.operand(id, 0);
    return id;
}

/// Without conversions and parentheses.
inline ExprId inside_conversions(const LoweredDecl& lowered, ExprId id) {
    while (lowered[id].form == Form::Convert || lowered[id].form == Form::Parentheses)
        id = lowered.operand(id, 0);
    return id;
}

}  // namespace graphcal
