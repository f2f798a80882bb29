#include "analysis/worksheet/selection.hpp"

#include <fmt/format.h>

#include "analysis/eval/printer.hpp"
#include "analysis/runtime/builtins/exact.hpp"
#include "analysis/spreadsheet/text/delimited.hpp"

namespace graphcal::worksheet {

std::string heading_line(const Layout& layout, const Area& area) {
    AreaCells cells(layout, area, Needed::Values);
    std::vector<spreadsheet::OutputField> fields;
    fields.reserve(layout.axes.size() + area.columns);
    for (const Axis& axis : layout.axes) fields.push_back({axis.size != nullptr ? "#" : axis.name.str()});
    for (size_t column = area.first_column; column < area.end_column(); ++column) {
        const MemberCells& own = cells.of(column);
        std::string heading = own.member.value.name;
        if (!own.member.across.empty()) heading += ": " + layout.column_label(column);
        if (own.member.indexing.element.is(TypeKind::Quantity))
            heading += fmt::format(" ({})", own.unit.shown.label.empty() ? "-" : own.unit.shown.label);
        fields.push_back({std::move(heading)});
    }
    std::string line;
    append_row(line, fields, '\t');
    return line;
}

std::string copied_cells(const Layout& layout, const Area& area) {
    AreaCells cells(layout, area, Needed::Values);
    std::string text =
        area.has_labels && area.columns > 0 && area.rows == layout.rows ? heading_line(layout, area) : "";
    for (size_t row = area.first_row; row < area.end_row(); ++row) {
        std::vector<spreadsheet::OutputField> fields;
        if (area.has_labels) {
            for (std::string& label : layout.row_labels(row)) fields.push_back({std::move(label)});
        }
        for (size_t column = area.first_column; column < area.end_column(); ++column) {
            const MemberCells& own = cells.of(column);
            const std::optional<Value> element = own.value(row, column);
            fields.push_back({element && !element->missing() ? own.copied(*element) : ""});
        }
        append_row(text, fields, '\t');
    }
    return text;
}

Statistics statistics_of(const Layout& layout, const Area& area) {
    AreaCells cells(layout, area, Needed::Values);
    Statistics statistics;
    const MemberCells* first = nullptr;
    bool is_mixed = false;
    std::uint32_t numbers = 0;
    ExactSum sum;
    for (size_t column = area.first_column; column < area.end_column(); ++column) {
        const MemberCells& own = cells.of(column);
        const Type type = own.member.indexing.element;
        const bool is_numeric = type.is(TypeKind::Quantity) || type.is(TypeKind::Int);
        if (is_numeric && first == nullptr) first = &own;
        is_mixed = is_mixed || (is_numeric && type->dimension != first->member.indexing.element->dimension);
        for (size_t row = area.first_row; row < area.end_row(); ++row) {
            const std::optional<Value> element = own.value(row, column);
            const bool is_known = element && !element->missing();
            ++(is_known ? statistics.count : statistics.missing);
            if (!is_known || !is_numeric) continue;
            ++numbers;
            const RoundedReal parts =
                type.is(TypeKind::Int) ? two_reals(element->integer()) : RoundedReal{element->real()};
            sum.add(std::array{parts.rounded, parts.error});
        }
    }
    if (first == nullptr || numbers == 0 || is_mixed) return statistics;
    const DisplayUnit& unit = first->unit.shown;
    const auto text = [&](double number) {
        return printer_for(layout.file.module()).bare(Value(number), Type::quantity()) +
               (unit.label.empty() ? "" : " ") + unit.label;
    };
    const double total = sum.total();
    const double mean = sum.over(numbers) / unit.scale;
    // A sum that is too large in SI units may still fit in the unit that is shown.
    statistics.sum = text(std::isfinite(total) ? total / unit.scale : mean * numbers);
    statistics.mean = text(mean);
    return statistics;
}

}  // namespace graphcal::worksheet
