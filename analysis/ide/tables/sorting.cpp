// Puts rows, columns, sections or a map's entries into the order of their index.

#include <algorithm>

#include "analysis/ide/tables/offers.hpp"

namespace graphcal::ide::tables {
namespace {

void sort_rows(EditableList& table, const AxisCoverage& coverage) {
    for (size_t each = 0; each < coverage.sections.size(); ++each)
        arrange_lines(table.blocks[each], coverage.sections[each].rows.sorted(), {}, table.indentation);
}

void sort_columns(EditableList& table, const AxisCoverage& coverage) {
    for (size_t each = 0; each < coverage.sections.size(); ++each) {
        const AxisCoverage::Section& section = coverage.sections[each];
        if (section.columns.in_order()) continue;
        Order order = kept_order(section.width);
        size_t column = section.first_column;
        for (const size_t number : section.columns.sorted()) order[column++] = section.first_column + number;
        for (Line& line : table.blocks[each].lines) arrange_cells(line, order, {}, table.indentation);
    }
}

void sort_sections(EditableList& table, const AxisCoverage& coverage) {
    arrange_blocks(table, coverage.outer.sorted(), {});
}

void sort_entries(EditableList& map, const AxisCoverage& coverage) {
    arrange_lines(map.blocks[0], coverage.outer.sorted(), {}, map.indentation);
}

}  // namespace

void offer_sorting(Menu& menu, const Collection& collection, const AxisCoverage& coverage) {
    const auto offer = [&](std::string title, void (*sort)(EditableList&, const AxisCoverage&)) {
        menu.offer(std::move(title), [collection, sort](Editor& editor) {
            EditableList list = editor.read(collection.piece, collection.node);
            sort(list, AxisCoverage(collection));
            editor.write(list);
        });
    };
    const auto any_section = [&](auto test) {
        return std::any_of(coverage.sections.begin(), coverage.sections.end(), test);
    };
    if (any_section([](const AxisCoverage::Section& each) { return !each.rows.in_order(); }))
        offer("Sort the rows into index order", sort_rows);
    if (coverage.slots_fit &&
        any_section([](const AxisCoverage::Section& each) { return !each.columns.in_order(); }) &&
        !any_section(
            [](const AxisCoverage::Section& each) { return each.has_short_rows || each.has_long_rows; }))
        offer("Sort the columns into index order", sort_columns);
    if (coverage.outer.in_order()) return;
    collection.is_table() ? offer("Sort the sections into index order", sort_sections)
                          : offer("Sort the entries into index order", sort_entries);
}

}  // namespace graphcal::ide::tables
