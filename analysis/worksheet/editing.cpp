#include "analysis/worksheet/editing.hpp"

#include <fmt/format.h>

#include "analysis/edit/edits.hpp"
#include "analysis/ide/grid/value_list.hpp"

namespace graphcal::worksheet {
namespace {

using ide::tables::Overflow;

template <typename Visit>
void for_each_input(const Layout& layout, const Area& area, Visit visit) {
    const bool has_slots = !layout.member_at(area.first_column).is_result;
    for (size_t row = area.first_row; row < area.end_row(); ++row) {
        for (size_t column = area.first_column; column < area.end_column(); ++column) {
            if (!has_slots || !layout.member_at(column).is_result) visit(row, column);
        }
    }
}

// A point is Graphcal's own mark, but a comma may be either.
char typed_decimal_mark(const spreadsheet::Field& field) {
    if (field.kind != spreadsheet::Field::Kind::Number || field.digits.find(',') == std::string::npos)
        return '.';
    const std::optional<std::string> by_point = plain_number(field, '.');
    const std::optional<std::string> by_comma = plain_number(field, ',');
    if (by_point && by_comma)
        throw Refusal(
            fmt::format("`{}` could be {} or {}; type one of those", field.text, *by_point, *by_comma));
    return by_point ? '.' : ',';
}

}  // namespace

CellEdits type_into(const Layout& layout, const Area& area, std::string_view text, Formulas formulas) {
    CellWriter writer(layout, area, area.rows * area.columns == 1 ? Formulas::Overwrite : formulas);
    spreadsheet::UnitCatalog units(layout.file.module());
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    text = text.substr(0, text.find_last_not_of(' ') + 1);
    // Only an accountant's clipboard means a negative number by `(12)` or `12-`.
    const bool is_formula = text.starts_with('(') || text.ends_with('-');
    const spreadsheet::Field field =
        is_formula ? spreadsheet::Field{std::string(text), spreadsheet::Field::Kind::Text}
                   : read_field(std::string(text), units);
    for_each_input(layout, area, [&](size_t row, size_t column) {
        writer.type(row, column,
                    [&] { return typed_form(field, typed_decimal_mark(field), writer.cells(column)); });
    });
    return std::move(writer).finish(Overflow::WidenColumn);
}

CellEdits fill(const Layout& layout, Area area, Direction direction, Formulas formulas) {
    const bool down = direction == Direction::Down;
    size_t& first = down ? area.first_row : area.first_column;
    size_t& count = down ? area.rows : area.columns;
    if (count == 1) {
        if (first == 0)
            throw Refusal(fmt::format("there is no cell {} to fill from", down ? "above" : "on the left"));
        --first;
        ++count;
    }
    CellWriter writer(layout, area, formulas);
    for_each_input(layout, area, [&](size_t row, size_t column) {
        if ((down ? row : column) == first) return;
        const size_t from_column = down ? column : first;
        const MemberCells& from = writer.cells(from_column);
        const ExprId model = from.expression(down ? first : row, from_column);
        writer.type(row, column, [&] {
            std::string text = model != no_expr ? ide::cell_source(from.member.decl(), model).text : "";
            if (text.empty() || from.is_placeholder(model))
                throw Refusal("the cell to fill from holds nothing to repeat");
            if (from_column != column && from.unit.shown.label.empty() &&
                !writer.cells(column).unit.shown.label.empty())
                throw Refusal(fmt::format("`{}` has no unit, and this column needs one", text));
            return text;
        });
    });
    return std::move(writer).finish(Overflow::WidenColumn);
}

CellEdits clear(const Layout& layout, const Area& area) {
    CellWriter writer(layout, area, Formulas::Overwrite);
    for_each_input(layout, area, [&](size_t row, size_t column) { writer.clear(row, column); });
    return std::move(writer).finish(Overflow::WidenColumn);
}

}  // namespace graphcal::worksheet
