// The unit that a cell's literal is written in.

#pragma once

#include "analysis/eval/printer.hpp"
#include "analysis/runtime/values/value.hpp"
#include "analysis/semantics/database/decl.hpp"

namespace graphcal::ide {

/// The quantity of a cell such as `2.5 km` or `-(2.5 km)`; no_expr if the cell holds anything else.
ExprId quantity_literal(const LoweredDecl& lowered, ExprId cell);
/// That quantity's unit; null if there is none, or its size is not constant.
const DisplayUnit* literal_display(Decl& decl, ExprId cell);
/// The same, but null too if the declaration's cells have another dimension.
const DisplayUnit* fitting_display(Decl& decl, ExprId cell);
/// A negation is shown in SI units, but a cell that can be typed over must show the unit that it keeps.
Value shown_as_written(const Value& element, Decl& decl, ExprId cell);
/// Shows each element of an indexed value in its own unit, and a value without axes as the list does.
ValuePrinter element_printer(Computation& computation, Module& reader);

}  // namespace graphcal::ide
