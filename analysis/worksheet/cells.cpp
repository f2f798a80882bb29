#include "analysis/worksheet/cells.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/edit/cells.hpp"
#include "analysis/edit/numbers.hpp"
#include "analysis/edit/placeholders.hpp"
#include "analysis/eval/printer.hpp"
#include "analysis/model/declarations/inner_expression.hpp"
#include "analysis/runtime/values/gaps.hpp"

namespace graphcal::worksheet {
namespace {

// Records, labels and dates are data until they read or compute something.
bool computes(const LoweredDecl& lowered, ExprId id) {
    using enum Form;
    const Form form = lowered[id].form;
    if (form == Reference || form == Chain || form == Power || form == If || form == Match || form == For ||
        form == DagCall || form == Damaged)
        return true;
    return std::ranges::any_of(lowered.operands(id),
                               [&](ExprId operand) { return computes(lowered, operand); });
}

}  // namespace

MemberCells::MemberCells(const Layout& layout, const Member& member, const Area& area, Needed needed)
    : member(member),
      unit(unit_of(layout, member)),
      printer_(printer_for(*member.value.computation, layout.file.module())),
      number_printer_(printer_for(layout.file.module())),
      placeholder_(unknown_name(member.decl().module())) {
    if (!member.fits) return;
    const Value whole = value_with_gaps(member.value.computation->outcome());
    if (!whole.missing() && (whole.kind() == Value::Kind::Array) == !member.indexing.axes.empty())
        whole_ = whole;
    // An include may give a param other values than those that are written in it.
    if (needed == Needed::Values || (member.decl().head().kind == DeclKind::Param && !member.value.is_input))
        return;
    std::set<size_t> offsets;
    const size_t end = std::min(area.end_column(), member.first_column + member.columns);
    for (size_t row = area.first_row; row < area.end_row(); ++row) {
        for (size_t column = std::max(area.first_column, member.first_column); column < end; ++column)
            offsets.insert(offsets.end(), member.offset(row, column));
    }
    written_ = find_cells(member.decl().lowered(), member.indexing, offsets);
}

std::optional<Value> MemberCells::value(size_t row, size_t column) const {
    return whole_ ? std::optional(element_at(*whole_, member.offset(row, column))) : std::nullopt;
}

ExprId MemberCells::expression(size_t row, size_t column) const {
    const auto found = written_.find(member.offset(row, column));
    return found != written_.end() ? found->second : no_expr;
}

std::string MemberCells::shown(const Value& element) const {
    constexpr size_t width = 120;
    const Type type = member.indexing.element;
    if (type.is(TypeKind::Quantity))
        return number_printer_.bare(Value(element.real() / unit.shown.scale), Type::quantity());
    const std::shared_ptr<const AxisData> axis = type.is(TypeKind::Key) ? axis_data(type->axis) : nullptr;
    if (axis && axis->kind == AxisData::Kind::Labels)
        return printer_.entry(type->axis, *axis, element.integer());
    return printer_.line(element, type, width);
}

std::string MemberCells::copied(const Value& element) const {
    const Type type = member.indexing.element;
    if (type.is(TypeKind::Quantity)) {
        const double number = in_unit(element.real(), unit.shown.scale);
        return fmt::format("{}", number == 0 ? 0.0 : number);
    }
    if (type.is(TypeKind::Bool)) return element.integer() != 0 ? "TRUE" : "FALSE";
    if (type.is(TypeKind::Key)) return shown(element);
    return ValuePrinter(member.decl().module(), NumberStyle::Literal)
        .line(type.is(TypeKind::Datetime) ? Value(element.instant()) : element, type);
}

bool MemberCells::is_placeholder(ExprId cell) const {
    const Expr& expression = member.decl().lowered()[cell];
    return expression.form == Form::Hole ||
           (expression.form == Form::Name && expression.name() == placeholder_);
}

bool MemberCells::is_formula(ExprId cell) const {
    if (is_placeholder(cell)) return false;
    const LoweredDecl& lowered = member.decl().lowered();
    cell = inside_signs(lowered, cell);
    const Type type = member.indexing.element;
    if (!type.is(TypeKind::Quantity) && !type.is(TypeKind::Int) && !type.is(TypeKind::Bool))
        return computes(lowered, cell);
    const Form form = lowered[cell].form;
    return form != Form::Real && form != Form::Quantity && form != Form::Int && form != Form::Bool;
}

const MemberCells& AreaCells::of(size_t column) {
    const Member& member = layout_.member_at(column);
    return members_.try_emplace(&member, layout_, member, area_, needed_).first->second;
}

}  // namespace graphcal::worksheet
