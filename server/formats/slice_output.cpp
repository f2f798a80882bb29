#include "server/formats/slice_output.hpp"

#include <cmath>
#include <nlohmann/json.hpp>
#include <numeric>

#include "analysis/console/table.hpp"
#include "analysis/slicing/errors/watch.hpp"

namespace graphcal::formats {
namespace {

using OrderedJson = nlohmann::ordered_json;
using slicing::Value;

Value bare(const Value& value) {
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
        const Value array = bare(element);
        array.visit([&](const auto& elements) {
            for (const auto& inner : elements) data.push_back(element_json(inner));
        });
        OrderedJson json{{"size", array.shape().extents()}, {"data", std::move(data)}};
        if (const console::Table* table = console::table_in(element)) add_axes_and_unit(json, *table);
        return json;
    } else if constexpr (std::is_same_v<Element, double>) {
        // JSON has no NaN or infinity, and null would not tell them apart.
        if (!std::isfinite(element)) return slicing::number_text(element);
        if (element == std::trunc(element) && std::abs(element) < 1e15)
            return static_cast<std::int64_t>(element);
        return element;
    } else {
        return element;
    }
}

std::string field(double number) {
    return std::isfinite(number) ? fmt::format("{}", number) : slicing::number_text(number);
}

std::string field(bool flag) {
    return flag ? "true" : "false";
}

std::string field(const std::string& text) {
    // A spreadsheet would run text that starts like a formula.
    const bool is_formula = text.find_first_of("=+-@\t\r") == 0;
    if (!is_formula && !text.empty() && text.find_first_of(",\"\n\r") == std::string::npos) return text;
    std::string quoted = is_formula ? "\"'" : "\"";
    for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

std::string field(const Value& content) {
    if (content.shape().count() == 0) return "";
    if (!content.is_scalar()) {
        slicing::fail(slicing::id::conversion, "a CSV field cannot hold {}; use --format json",
                      content.description());
    }
    return bare(content).visit([](const auto& array) -> std::string { return field(array[0]); });
}

/// The name of the rows' axis, and each column's labels and unit. Empty if there are none of these.
std::string csv_header(const console::Table& table) {
    std::vector<std::size_t> columns(table.data.shape().end(1, 2));
    std::iota(columns.begin(), columns.end(), 0);
    const console::SharedLabels labels = table.merged_axes(1, columns);
    const std::string unit = table.unit_text();
    if (!table.axis(0) && (columns.empty() || (!labels && unit.empty()))) return "";
    std::string text = table.axis(0) ? field(table.axis(0)->name) + "," : "";
    for (const std::size_t column : columns) {
        std::string title = labels ? labels->entries[column] : "";
        if (!unit.empty()) title += (title.empty() ? "[" : " [") + unit + "]";
        text += (title.empty() ? "value" : field(title)) + ",";
    }
    text.back() = '\n';
    return text;
}

}  // namespace

std::string slice_json(const Value& value) {
    return element_json(value).dump(-1, ' ', false, OrderedJson::error_handler_t::replace) + "\n";
}

std::string slice_csv(const Value& value) {
    const console::Table table = console::to_table(value);
    return bare(value).visit([&](const auto& array) {
        std::string text = csv_header(table);
        const std::size_t rows = array.empty() ? 0 : array.shape()[0];
        for (std::size_t row = 0; row < rows; ++row) {
            if (table.axis(0)) text += field(table.axis(0)->entries[row]) + ",";
            for (std::size_t at = row; at < array.size(); at += rows) text += field(array[at]) + ",";
            text.back() = '\n';
        }
        return text;
    });
}

}  // namespace graphcal::formats
