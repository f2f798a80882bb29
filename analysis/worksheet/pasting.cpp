#include "analysis/worksheet/pasting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <unordered_set>

#include "analysis/edit/edits.hpp"
#include "analysis/spreadsheet/columns/decimal_mark.hpp"
#include "analysis/spreadsheet/columns/headings.hpp"
#include "analysis/spreadsheet/text/delimited.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "analysis/worksheet/selection.hpp"
#include "parser/text/count_of.hpp"

namespace graphcal::worksheet {
namespace {

using spreadsheet::Field;
using spreadsheet::normalized_key;
using Block = spreadsheet::PastedColumns;

// Only tabs separate here, since a column of `1,5` and `2,5` is not two.
Block read_block(std::string_view text, spreadsheet::UnitCatalog& units) {
    spreadsheet::Delimited lines = spreadsheet::read_delimited(fmt::format("sep=\t\n{}", text));
    while (!lines.rows.empty() && lines.rows.back().fields == std::vector<std::string>(1))
        lines.rows.pop_back();
    if (lines.rows.empty()) throw Refusal("there is nothing to paste");
    Block block;
    for (const spreadsheet::Delimited::Row& row : lines.rows)
        block.columns.resize(std::max(block.columns.size(), row.fields.size()));
    for (spreadsheet::Delimited::Row& row : lines.rows) {
        block.lines.push_back(row.line - 1);
        row.fields.resize(block.columns.size());
        for (size_t column = 0; column < row.fields.size(); ++column)
            block.columns[column].fields.push_back(read_field(std::move(row.fields[column]), units));
    }
    for (spreadsheet::Column& column : block.columns) column.kind = commonest_kind(column.fields);
    return block;
}

std::string text_of(const Block& block) {
    std::string text;
    for (size_t row = 0; row < block.lines.size(); ++row) {
        std::vector<spreadsheet::OutputField> fields;
        fields.reserve(block.columns.size());
        for (const spreadsheet::Column& column : block.columns) fields.push_back({column.fields[row].text});
        append_row(text, fields, '\t');
    }
    return text;
}

// The `draw` of `draw: Safe (W)`.
std::string name_in(const spreadsheet::Column& column) {
    return normalized_key(
        spreadsheet::split_at(spreadsheet::name_and_unit(column.fields[0].text).first, ": ").first);
}

bool has_headings(const Layout& layout, const Block& block) {
    if (block.lines.size() < 2) return false;
    // Years may head columns, but then the corner names the rows.
    const std::string rows = normalized_key(layout.axes.back().name.text());
    if (!rows.empty() && name_in(block.columns.front()) == rows) return true;
    const auto starts_with_value = [](const spreadsheet::Column& column) {
        const Field& top = column.fields[0];
        const bool is_record = spreadsheet::name_and_unit(top.text).second.find(": ") != std::string::npos;
        return top.is_value() || is_record || top.text.find_first_of("=@") != std::string::npos;
    };
    const auto is_headed = [&](const spreadsheet::Column& column) {
        const std::string name = name_in(column);
        const Field::Kind below = column.fields[1].kind;
        return column.fields[0].kind == Field::Kind::Text &&
               (below == Field::Kind::Number || below == Field::Kind::Flag ||
                std::ranges::any_of(layout.members, [&](const Member& member) {
                    return normalized_key(member.value.name) == name;
                }));
    };
    return std::ranges::none_of(block.columns, starts_with_value) &&
           std::ranges::any_of(block.columns, is_headed);
}

std::unordered_set<std::string> label_keys(const AxisData& axis) {
    std::unordered_set<std::string> keys;
    for (const Name label : axis.labels) keys.insert(normalized_key(label.text()));
    return keys;
}

// Rows' labels that land in a column of numbers can only be meant as labels.
bool starts_with_labels(const Layout& layout, const Area& area, const Block& block) {
    if (area.has_labels) return true;
    if (block.columns.size() <= layout.axes.size() || block.columns[0].kind != Field::Kind::Text ||
        layout.member_at(area.first_column).indexing.element.is(TypeKind::Key))
        return false;
    return label_keys(*layout.entries.front()).contains(normalized_key(block.columns[0].fields[0].text));
}

NewLabels new_labels(const Layout& layout, const Block& block) {
    std::unordered_set<std::string> known = label_keys(*layout.entries.back());
    NewLabels labels;
    for (const Field& field : block.columns.back().fields) {
        if (!field.text.empty() && known.insert(normalized_key(field.text)).second)
            labels.text += field.text + "\n";
    }
    if (labels.text.empty()) throw Refusal("the table has rows with these labels already");
    return labels;
}

// Results are computed, so their columns are left out.
HeadedText with_slots_only(const Layout& layout, Block block) {
    std::erase_if(block.columns, [&](const spreadsheet::Column& column) {
        return std::ranges::any_of(
            layout.results, [&](const std::string& name) { return normalized_key(name) == name_in(column); });
    });
    return {text_of(block)};
}

// A spreadsheet keeps 15 digits.
bool has_value(const MemberCells& cells, const Value& element, const Field& field, char decimal_mark) {
    if (element.missing()) return false;
    if (cells.copied(element) == field.text) return true;
    const Type type = cells.member.indexing.element;
    if (type.is(TypeKind::Bool))
        return field.kind == Field::Kind::Flag && field.negative == (element.integer() == 0);
    const std::optional<std::string> digits =
        field.kind == Field::Kind::Number ? plain_number(field, decimal_mark) : std::nullopt;
    if (!digits || !type.is(TypeKind::Quantity) ||
        (field.unit != nullptr && field.unit->dimension != type->dimension))
        return false;
    double number = 0;
    std::from_chars(digits->data(), digits->data() + digits->size(), number);
    const double scale = field.unit == nullptr ? cells.unit.shown.scale
                         : field.unit->percent ? 0.01
                                               : field.unit->scale;
    return fmt::format("{:.14e}", number) == fmt::format("{:.14e}", element.real() / scale);
}

CellEdits paste_in_place(const Layout& layout, Area wanted, const Block& block, Formulas formulas) {
    const size_t height = block.lines.size();
    const size_t width = block.columns.size();
    if (wanted.rows == 0 || wanted.columns == 0 || wanted.rows % height != 0 || wanted.columns % width != 0) {
        wanted.rows = height;
        wanted.columns = width;
    }
    const Area area = layout.cut(wanted);
    std::vector<std::string> notes;
    const char decimal_mark = infer_decimal_mark(block, notes);
    CellWriter writer(layout, area, formulas);
    size_t blanks = 0;
    size_t differing = 0;
    for (size_t row = area.first_row; row < area.end_row(); ++row) {
        for (size_t column = area.first_column; column < area.end_column(); ++column) {
            const Field& field =
                block.columns[(column - area.first_column) % width].fields[(row - area.first_row) % height];
            const MemberCells& cells = writer.cells(column);
            const std::optional<Value> element = cells.value(row, column);
            if (element && has_value(cells, *element, field, decimal_mark)) continue;
            if (field.kind == Field::Kind::Missing) {
                blanks += element && !element->missing() ? 1 : 0;
                continue;
            }
            ++differing;
            writer.type(row, column, [&] {
                if (field.kind == Field::Kind::Unreadable && !field.text.starts_with('='))
                    throw Refusal(fmt::format("`{}` cannot be read as a value", field.text));
                return typed_form(field, decimal_mark, cells);
            });
        }
    }
    if (blanks > 0) notes.push_back(fmt::format("Blanks left {} unchanged.", count_of(blanks, "cell")));
    if (area.rows < wanted.rows) {
        notes.push_back(fmt::format("{} did not fit. To add rows, paste them with their labels.",
                                    count_of(wanted.rows - area.rows, "row")));
    }
    if (area.columns < wanted.columns)
        notes.push_back(fmt::format("{} did not fit.", count_of(wanted.columns - area.columns, "column")));
    // One changed number should show in a diff as that number alone.
    using ide::tables::Overflow;
    CellEdits edits =
        std::move(writer).finish(differing > 1 ? Overflow::WidenColumn : Overflow::KeepOtherLines);
    edits.notes = std::move(notes);
    return edits;
}

}  // namespace

std::variant<CellEdits, HeadedText, NewLabels> paste(const Layout& layout, const Area& area,
                                                     std::string_view text, Formulas formulas) {
    spreadsheet::UnitCatalog units(layout.file.module());
    const Block block = read_block(text, units);
    const bool is_headed = !layout.axes.empty() && has_headings(layout, block);
    if (!is_headed && (layout.axes.empty() || !starts_with_labels(layout, area, block)))
        return paste_in_place(layout, area, block, formulas);

    const Member& first = layout.members.front();
    if (!layout.is_own() ||
        AreaCells(layout, {0, 0, 1, 1}, Needed::Sources).of(0).expression(0, 0) == no_expr)
        throw Refusal(fmt::format("`{}` is not written as a table in this file", first.value.name));
    if (is_headed) {
        if (block.columns.size() > 1) return with_slots_only(layout, block);
        throw Refusal(fmt::format("`{}` looks like a heading; copy the rows' labels too, or only the cells",
                                  block.columns[0].fields[0].text));
    }
    if (block.columns.size() <= layout.axes.size()) return new_labels(layout, block);
    const size_t width = block.columns.size() - layout.axes.size();
    const Area headed = layout.cut({0, area.first_column, 0, width});
    if (headed.columns < width)
        throw Refusal(fmt::format("{} would not fit; copy the headings too",
                                  count_of(width - headed.columns, "column")));
    return with_slots_only(layout, read_block(heading_line(layout, headed) + text_of(block), units));
}

}  // namespace graphcal::worksheet
