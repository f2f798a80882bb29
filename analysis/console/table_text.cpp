// Prints a table with its labels and units, a page at a time past two dimensions.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "analysis/console/table.hpp"
#include "analysis/eval/units/choose_unit.hpp"
#include "analysis/semantics/database/database.hpp"
#include "analysis/semantics/text/value_text.hpp"
#include "analysis/slicing/arrays/display.hpp"
#include "analysis/slicing/errors/watch.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::console {
namespace {

/// How all the numbers of a table are shown.
struct NumberFormat {
    DisplayUnit unit{"", 1};
    int digits = Preferences().significant_digits;
};

NumberFormat format_of(const Table& table) {
    NumberFormat format;
    const auto* numbers = table.data.as<slicing::Numbers>();
    if (table.module == nullptr || numbers == nullptr) return format;
    const auto size = [&] { return largest_size({numbers->begin(), numbers->end()}); };
    const DisplayUnit* chosen = choose_unit({table.dimension, table.unit_trace(), size}, *table.module);
    format.unit =
        chosen != nullptr ? *chosen : DisplayUnit{ValuePrinter(*table.module).si_unit(table.dimension), 1};
    format.digits = table.module->file().database().preferences().significant_digits;
    return format;
}

std::string element_text(const Table& table, size_t at, const NumberFormat& format) {
    if (const auto* flags = table.data.as<slicing::Logicals>()) return (*flags)[at] ? "true" : "false";
    if (const auto* texts = table.data.as<slicing::Strings>()) return (*texts)[at];
    const double number = table.data.numbers()[at] / format.unit.scale;
    const std::string& label = format.unit.label;
    // Counts are never rounded.
    const bool is_rounded = std::isfinite(number) && (number != std::trunc(number) || !label.empty());
    return (is_rounded ? significant_text(number, format.digits) : number_text(number, NumberStyle::Matlab)) +
           (label.empty() ? "" : " ") + label;
}

std::string entry_text(const Table& table, size_t along, size_t position) {
    const SharedLabels labels = table.axis(along);
    return labels ? labels->entries[position] : std::to_string(position + 1);
}

std::string page_text(const Table& table, const slicing::Shape& shape, size_t page,
                      const NumberFormat& format) {
    const SharedLabels row_labels = table.axis(0);
    const SharedLabels column_labels = table.axis(1);
    std::vector<std::vector<std::string>> rows;
    if (row_labels || column_labels) {
        rows.push_back(column_labels ? column_labels->entries : std::vector<std::string>());
        if (row_labels) rows[0].insert(rows[0].begin(), row_labels->name);
    }
    for (size_t row = 0; row < shape[0]; ++row) {
        slicing::Watch::poll();
        std::vector<std::string>& cells = rows.emplace_back();
        if (row_labels) cells.push_back(row_labels->entries[row]);
        for (size_t column = 0; column < shape[1]; ++column)
            cells.push_back(element_text(table, (page * shape[1] + column) * shape[0] + row, format));
    }
    if (row_labels) {
        size_t width = 0;
        for (const auto& cells : rows) width = std::max(width, cells[0].size());
        for (auto& cells : rows) cells[0].resize(cells.size() > 1 ? width : cells[0].size(), ' ');
        if (rows[0].size() == 1)
            return "   " + rows[0][0] + "\n" + slicing::format_grid({rows.begin() + 1, rows.end()});
    }
    return slicing::format_grid(rows);
}

}  // namespace

std::string table_text(const Table& table) {
    const slicing::Shape shape = table.data.shape();
    if (shape.count() == 0) return fmt::format("   empty {}\n", shape.text());
    const NumberFormat format = format_of(table);
    if (shape.count() == 1 && table.axes.empty()) return element_text(table, 0, format) + "\n";
    const size_t rank = std::max(shape.rank(), table.axes.size());
    std::string text;
    for (size_t page = 0; page < shape.end(2, 3); ++page) {
        std::vector<std::string> place;
        for (size_t along = 2, rest = page; along < rank; rest /= shape[along++])
            place.push_back(entry_text(table, along, rest % shape[along]));
        if (!place.empty()) text += fmt::format("  (:, :, {})\n", fmt::join(place, ", "));
        text += page_text(table, shape, page, format);
    }
    return text;
}

}  // namespace graphcal::console
