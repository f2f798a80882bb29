#include "analysis/ide/grid/cell_unit.hpp"

#include "analysis/model/declarations/inner_expression.hpp"
#include "analysis/semantics/resolve/resolver.hpp"

namespace graphcal::ide {
namespace {

std::optional<Resolver::Unit> constant_unit(Decl& decl, ExprId cell) {
    const ExprId literal = quantity_literal(decl.lowered(), cell);
    if (literal == no_expr) return std::nullopt;
    SideOutputs unused;
    std::optional<Resolver::Unit> unit = Resolver(decl, {}, unused).unit(literal);
    if (!unit || !unit->run_time.empty()) return std::nullopt;
    return unit;
}

}  // namespace

ExprId quantity_literal(const LoweredDecl& lowered, ExprId cell) {
    cell = inside_signs(lowered, cell);
    return lowered[cell].form == Form::Quantity ? cell : no_expr;
}

const DisplayUnit* literal_display(Decl& decl, ExprId cell) {
    const std::optional<Resolver::Unit> unit = constant_unit(decl, cell);
    return unit ? unit->display : nullptr;
}

const DisplayUnit* fitting_display(Decl& decl, ExprId cell) {
    const std::optional<Resolver::Unit> unit = constant_unit(decl, cell);
    return unit && unit->dimension == decl.signature().type.scalar()->dimension ? unit->display : nullptr;
}

Value shown_as_written(const Value& element, Decl& decl, ExprId cell) {
    if (element.kind() != Value::Kind::Real || element.display() != nullptr) return element;
    return Value(element.real(), literal_display(decl, cell));
}

ValuePrinter element_printer(Computation& computation, Module& reader) {
    return computation.type().is(TypeKind::Indexed) ? printer_for(reader) : printer_for(computation, reader);
}

}  // namespace graphcal::ide
