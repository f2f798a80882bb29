#include "analysis/worksheet/cell_writer.hpp"

#include <fmt/format.h>

#include "analysis/edit/checks/cell_check.hpp"
#include "analysis/edit/edits.hpp"
#include "analysis/edit/numbers.hpp"
#include "analysis/edit/placeholders.hpp"
#include "analysis/ide/grid/value_list.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::worksheet {
namespace {

using spreadsheet::Field;

std::string label_meant_by(const std::string& text, Axis axis) {
    const std::shared_ptr<const AxisData> data = axis_data(axis);
    if (!data || data->labels.empty() || data->positions.contains(Name(text)) ||
        text.find_first_of("#@(") != std::string::npos)
        return text;
    const std::string key = spreadsheet::normalized_key(text);
    std::vector<Name> alike;
    for (const Name label : data->labels) {
        if (spreadsheet::normalized_key(label.text()) == key) alike.push_back(label);
    }
    if (alike.size() == 1) return alike.front().str();
    if (text.find('.') != std::string::npos) return text;
    throw Refusal(fmt::format("`{}` is not a label of `{}`", text, axis.name.text()));
}

std::string number_meant_by(const Field& field, char decimal_mark, const MemberCells& cells) {
    std::optional<std::string> number = plain_number(field, decimal_mark);
    if (!number)
        throw Refusal(fmt::format("`{}` does not have `{}` as its decimal mark", field.text, decimal_mark));
    const size_t point = number->find('.');
    if (cells.member.indexing.element.is(TypeKind::Int) && point != std::string::npos &&
        number->find_first_not_of('0', point + 1) == std::string::npos)
        number->resize(point);
    if (field.unit == nullptr || field.unit->counts) return *number;
    if (!field.unit->percent) return fmt::format("{} {}", *number, field.unit->text);
    const Type type = cells.member.indexing.element;
    if (!type.is(TypeKind::Quantity) || !type->dimension.dimensionless())
        throw Refusal(fmt::format("`{}` takes no percentage", cells.member.value.name));
    if (cells.unit.shown.label == "%") return *number;
    return number_text(times_power_of_ten(real_or(*number, 0), -2), NumberStyle::Literal);
}

}  // namespace

CellWriter::CellWriter(const Layout& layout, const Area& area, Formulas formulas)
    : layout_(layout), cells_(layout, area, Needed::Sources), formulas_(formulas), result_{area} {}

ExprId CellWriter::editable_cell(size_t row, size_t column) {
    const MemberCells& own = cells(column);
    const std::string& name = own.member.value.name;
    if (own.member.is_result) throw Refusal(fmt::format("`{}` is a result, and is only shown here", name));
    if (!layout_.is_own()) throw Refusal(fmt::format("`{}` belongs to another module", name));
    const ExprId cell = own.expression(row, column);
    if (cell == no_expr)
        throw Refusal(fmt::format("this element of `{}` has no cell of its own in the source", name));
    if (!ide::cell_source(own.member.decl(), cell).editable)
        throw Refusal("this cell is lacking or takes several lines, so edit it in the source");
    return cell;
}

void CellWriter::put(size_t row, size_t column, const std::function<std::string(ExprId)>& source) {
    try {
        const MemberCells& own = cells(column);
        const ExprId cell = editable_cell(row, column);
        const Span span = own.member.decl().span(cell);
        const std::string_view old = span.of(layout_.file.source().text());
        std::string text = source(cell);
        if (text == old) return;
        if (formulas_ == Formulas::Keep && own.is_formula(cell)) {
            result_.refusals.push_back({row, column, fmt::format("it holds the formula `{}`", old), true});
        } else {
            result_.edits.push_back({span, std::move(text)});
        }
    } catch (const Refusal& refusal) {
        result_.refusals.push_back({row, column, refusal.what()});
    }
}

void CellWriter::type(size_t row, size_t column, const std::function<std::string()>& typed) {
    put(row, column, [&](ExprId cell) {
        const MemberCells& own = cells(column);
        Computation& computation = *own.member.value.computation;
        std::pair tried(&own.member, ide::completed_text(computation, cell, typed(), own.unit));
        if (!sound_.contains(tried)) require_sound_cell(computation, tried.second);
        return sound_.insert(std::move(tried)).first->second;
    });
}

void CellWriter::clear(size_t row, size_t column) {
    put(row, column, [&](ExprId /*cell*/) {
        const Member& member = cells(column).member;
        Module& module = member.decl().module();
        const std::optional<std::string> type =
            takes_holes(member.decl()) ? written_type(member.indexing.element, module) : std::nullopt;
        return type ? hole_text(*type) : unknown_name(module);
    });
}

CellEdits CellWriter::finish(ide::tables::Overflow overflow) && {
    result_.changed = result_.edits.size();
    if (result_.changed > 0)
        result_.edits = keeping_alignment(layout_.file, layout_.piece(), std::move(result_.edits), overflow);
    return std::move(result_);
}

std::string typed_form(const Field& field, char decimal_mark, const MemberCells& cells) {
    const Type type = cells.member.indexing.element;
    if (field.text.starts_with('=')) return field.text;
    if (type.is(TypeKind::Key)) return label_meant_by(field.text, type->axis);
    if (type.is(TypeKind::Bool) && field.kind == Field::Kind::Flag) return field.negative ? "false" : "true";
    const bool is_numeric = type.is(TypeKind::Quantity) || type.is(TypeKind::Int);
    return is_numeric && field.kind == Field::Kind::Number ? number_meant_by(field, decimal_mark, cells)
                                                           : field.text;
}

}  // namespace graphcal::worksheet
