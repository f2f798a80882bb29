#pragma once

#include "analysis/semantics/resolve/resolver.hpp"

// Words for types that disagree, and pointers to where each comes from.

namespace graphcal {

/// An expression whose type is in question, or the start of a Chain up to `through`.
struct Side {
    ExprId at = no_expr;
    Type type;
    ExprId through = no_expr;
};

/// In backquotes. Where several names fit a dimension, it is the one that the declaration uses.
std::string declared_text(Resolver& resolver, Decl& declared, Type type);
/// The same for the value that a side reads, if that is all it does.
std::string side_text(Resolver& resolver, const Side& side);
/// Points at a side, and at the declaration that gives it its type.
void point_at(Resolver& resolver, ExprDiagnostic& diagnostic, const Side& side);

/// Reports what is wrong between the two operands of an operator, or among the terms of a sum. One
/// without a type has been reported already.
void report_operands(Resolver& resolver, std::span<const Side> sides, Type expected);

/// The type that the others are held against: the expected one if any has it, or else the commonest.
const Side* model_among(std::span<const Side> sides, Type expected);

}  // namespace graphcal
