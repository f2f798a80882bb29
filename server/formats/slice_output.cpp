#include "server/formats/slice_output.hpp"

#include <cmath>
#include <nlohmann/json.hpp>
#include <numeric>

#include "analysis/console/table.hpp"
#include "analysis/slicing/errors/watch.hpp"
#include "analysis/spreadsheet/text/delimited.hpp"
#include "parser/text/number_text.hpp"
#include "server/formats/json_dump.hpp"

namespace graphcal::formats {
namespace {

using OrderedJson = nlohmann::ordered_json;
using slicing::Value;
using spreadsheet::OutputField;

Value plain_array(const Value& value) {
    return value.object() != nullptr ? value.object()->plain() : value;
}

void add_axes_and_unit(OrderedJson& json, const console::Table& table) {
    OrderedJson& axes = json["axes"] = OrderedJson::array();
    for (const console::SharedLabels& labels : table.axes)
        axes.push_back(labels ? OrderedJson{{"name", labels->name}, {"labels", labels->entries}}
                              : OrderedJson());
    const std::string unit = table.unit_text();
    json["unit"] = unit.empty() ? OrderedJson() : OrderedJson(unit);
}

template <class Element>
OrderedJson element_json(const Element& element) {
    if constexpr (std::is_same_v<Element, Value>) {
        slicing::Watch::poll();
        OrderedJson data = OrderedJson::array();
        const Value array = plain_array(element);
        array.visit([&](const auto& elements) {
            for (const auto& inner : elements) data.push_back(element_json(inner));
        });
        OrderedJson json{{"size", array.shape().extents()}, {"data", std::move(data)}};
        if (const console::Table* table = console::table_in(element)) add_axes_and_unit(json, *table);
        return json;
    } else if constexpr (std::is_same_v<Element, double>) {
        // JSON has no NaN or infinity, and null would not tell them apart.
        if (!std::isfinite(element)) return number_text(element, NumberStyle::Matlab);
        if (element == std::trunc(element) && std::abs(element) < 1e15)
            return static_cast<std::int64_t>(element);
        return element;
    } else {
        return element;
    }
}

OutputField field(double number) {
    return {number_text(number, std::isfinite(number) ? NumberStyle::Shortest : NumberStyle::Matlab)};
}

OutputField field(bool flag) {
    return {flag ? "true" : "false"};
}

OutputField field(const std::string& text) {
    return {.text = text, .is_string = true};
}

OutputField field(const Value& content) {
    if (content.shape().count() == 0) return {};
    if (!content.is_scalar()) {
        slicing::fail(slicing::id::conversion, "a CSV field cannot hold {}; use --format json",
                      content.description());
    }
    return plain_array(content).visit([](const auto& array) -> OutputField { return field(array[0]); });
}

/// The name of the rows' axis, and each column's labels and unit. Empty if there are none of these.
std::string csv_header(const console::Table& table) {
    std::vector<std::size_t> columns(table.data.shape().end(1, 2));
    std::iota(columns.begin(), columns.end(), 0);
    const console::SharedLabels labels = table.merged_axes(1, columns);
    const std::string unit = table.unit_text();
    if (!table.axis(0) && (columns.empty() || (!labels && unit.empty()))) return "";
    std::vector<OutputField> fields;
    if (table.axis(0)) fields.push_back(field(table.axis(0)->name));
    for (const std::size_t column : columns) {
        std::string title = labels ? labels->entries[column] : "";
        if (!unit.empty()) title += (title.empty() ? "[" : " [") + unit + "]";
        fields.push_back(field(title.empty() ? "value" : title));
    }
    std::string text;
    spreadsheet::append_row(text, fields, ',');
    return text;
}

}  // namespace

rpc::JsonText slice_json(const Value& value) {
    return json_text(element_json(value));
}

std::string slice_csv(const Value& value) {
    const console::Table table = console::to_table(value);
    return plain_array(value).visit([&](const auto& array) {
        std::string text = csv_header(table);
        const std::size_t rows = array.empty() ? 0 : array.shape()[0];
        std::vector<OutputField> fields;
        for (std::size_t row = 0; row < rows; ++row) {
            fields.clear();
            if (table.axis(0)) fields.push_back(field(table.axis(0)->entries[row]));
            for (std::size_t at = row; at < array.size(); at += rows) fields.push_back(field(array[at]));
            spreadsheet::append_row(text, fields, ',');
        }
        return text;
    });
}

}  // namespace graphcal::formats
