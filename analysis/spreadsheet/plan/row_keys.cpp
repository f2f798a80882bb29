#include "analysis/spreadsheet/plan/row_keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "analysis/semantics/database/module.hpp"
#include "analysis/spreadsheet/columns/labels.hpp"
#include "analysis/spreadsheet/plan/choices.hpp"
#include "analysis/spreadsheet/text/words.hpp"

namespace graphcal::spreadsheet {
namespace {

// The rows in the order of these columns' labels; empty unless each combination is there once.
std::vector<size_t> crossed_order(std::span<const Column> keys) {
    const size_t rows = keys.front().fields.size();
    std::vector<size_t> places(rows);
    size_t combinations = 1;
    for (const Column& key : keys) {
        std::unordered_map<std::string_view, size_t> entries;
        for (const Field& field : key.fields) entries.emplace(field.text, entries.size());
        if ((combinations *= entries.size()) > rows) return {};
        for (size_t row = 0; row < rows; ++row)
            places[row] = places[row] * entries.size() + entries[key.fields[row].text];
    }
    std::vector<size_t> order(rows, SIZE_MAX);
    for (size_t row = 0; row < rows; ++row) order[places[row]] = row;
    return std::count(order.begin(), order.end(), SIZE_MAX) == 0 ? order : std::vector<size_t>();
}

bool lists_known_axis(const Column& column, const Additions& additions) {
    const std::vector<std::string> texts = distinct_texts(column);
    return additions.positions(texts.size()).labels == texts ||
           additions.existing_index(column.name, texts, LabelMatch::Exact);
}

bool can_be_key(const Column& column, const PastedColumns& pasted, const Additions& additions) {
    if (column.kind == Field::Kind::Number || column.kind == Field::Kind::Source || !column.keys_of.empty())
        return false;
    const std::vector<std::string> texts = distinct_texts(column);
    if (std::any_of(texts.begin(), texts.end(), is_constructor_call) ||
        (pasted.columns.size() == 1 && type_of_constructors(texts, additions.module())))
        return false;
    const bool yes_and_no = column.kind == Field::Kind::Flag && column.fields.size() == 2 &&
                            texts.size() == 2 && is_among(normalized_key(texts[0]), {"yes", "no"}) &&
                            pasted.columns.size() > 1;
    return column.kind == Field::Kind::Text || yes_and_no ||
           additions.existing_index(column.name, texts, LabelMatch::Exact);
}

// An axis with one entry tells no rows apart, so only its heading shows that it is one.
bool is_headed_as_axis(const Column& column, Module& module) {
    return column.name == "#" || column.name.find('\\') != std::string::npos ||
           axis_named(column.name, module);
}

}  // namespace

void read_coordinates(std::vector<Column>& columns, LiteralWriter& writer, Module& module) {
    for (size_t each = 0; each + 1 < columns.size(); ++each) {
        Column& column = columns[each];
        if (column.kind != Field::Kind::Number) continue;
        const Axis axis = axis_named(split_at(column.name, "\\").first, module);
        if (!axis || axis_data(axis)->kind != AxisData::Kind::Coordinates) return;
        std::vector<Field> positions;
        std::uint32_t seen = 0;
        for (size_t row = 0; row < column.fields.size(); ++row) {
            const std::optional<std::uint32_t> position = writer.position_in(column, row, axis);
            if (!position || *position > seen) return;
            seen = std::max(seen, *position + 1);
            positions.push_back({fmt::format("#{}", *position), Field::Kind::Text});
        }
        if (seen < axis_data(axis)->size) return;
        Column listed{.heading = column.heading,
                      .name = column.name,
                      .kind = Field::Kind::Text,
                      .fields = std::move(positions),
                      .coordinates = axis};
        std::swap(column, listed);
        // The axes that follow may be what tells the rows apart.
        bool crosses = false;
        for (size_t end = each + 1; end < columns.size() && !crosses; ++end)
            crosses = !crossed_order(std::span(columns).first(end)).empty();
        if (!crosses) {
            std::swap(column, listed);
            return;
        }
    }
}

bool rows_are_known(const std::vector<Column>& columns, const Additions& additions) {
    for (size_t each = 0; each < columns.size() && lists_known_axis(columns[each], additions); ++each) {
        if (!crossed_order(std::span(columns).first(each + 1)).empty()) return true;
    }
    return false;
}

RowKeys take_row_keys(PastedColumns& pasted, const Additions& additions) {
    std::vector<Column>& columns = pasted.columns;
    const auto is_key = [&](const Column& column) { return can_be_key(column, pasted, additions); };
    const auto begin = columns.begin();
    const auto leading = std::find_if_not(begin, columns.end(), is_key);
    auto first = begin;
    auto end = begin;
    RowKeys keys;
    while (end != leading && keys.order.empty()) keys.order = crossed_order({begin, ++end});
    while (!keys.order.empty() && end != leading && end + 1 != columns.end() &&
           distinct_texts(*end).size() == 1 && is_headed_as_axis(*end, additions.module()))
        ++end;
    if (keys.order.empty()) {
        first = std::find_if(begin, columns.end(), [&](const Column& column) {
            return column.kind == Field::Kind::Text && holds_labels(column) && is_key(column) &&
                   !crossed_order({&column, 1}).empty();
        });
        if (first == columns.end() && leading != begin) first = begin;
        end = first == columns.end() ? first : first + 1;
        keys.order.resize(pasted.lines.size());
        std::iota(keys.order.begin(), keys.order.end(), 0);
    }
    keys.columns.assign(std::make_move_iterator(first), std::make_move_iterator(end));
    columns.erase(first, end);
    return keys;
}

}  // namespace graphcal::spreadsheet
