// Turns a map into a table, and back.

#include <algorithm>

#include "analysis/ide/tables/editing/values.hpp"
#include "analysis/ide/tables/offers.hpp"

namespace graphcal::ide::tables {
namespace {

// A map's keys are labels, and its values have no labels of their own.
bool can_be_map(const Collection& table) {
    const std::vector<WrittenAxis> inner = table.cell_axes();
    return table.slots.empty() && (inner.empty() || !inner[0].data || inner[0].positional) &&
           std::none_of(table.axes.begin(), table.axes.end(),
                        [](const WrittenAxis& axis) { return !axis.axis; });
}

}  // namespace

void offer_conversion(Menu& menu, const Collection& collection) {
    const bool to_map = collection.is_table();
    if (to_map ? !can_be_map(collection) : !fits_brackets(collection.axes, collection.rules())) return;
    menu.offer(to_map ? "Turn the table into a map" : "Turn the map into a table", [=](Editor& editor) {
        const auto [values, span, indentation] = take_literal(editor, collection);
        editor.replace(span, to_map ? map_text(values[0], collection, indentation)
                                    : table_text(values, collection, indentation));
    });
}

}  // namespace graphcal::ide::tables
