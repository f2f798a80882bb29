// Puts rows, columns, sections or a map's entries into the order of their index.

#include <algorithm>

#include "analysis/ide/tables/offers.hpp"

namespace graphcal::ide::tables {
namespace {

void sort_rows(Listing& table, const Survey& survey) {
    for (size_t each = 0; each < survey.sections.size(); ++each)
        arrange_lines(table.blocks[each], survey.sections[each].rows.sorted(), {}, table.indentation);
}

void sort_columns(Listing& table, const Survey& survey) {
    for (size_t each = 0; each < survey.sections.size(); ++each) {
        const Survey::Section& section = survey.sections[each];
        if (section.columns.in_order()) continue;
        Order order = kept_order(section.width);
        size_t column = section.first_column;
        for (const size_t number : section.columns.sorted()) order[column++] = section.first_column + number;
        for (Line& line : table.blocks[each].lines) arrange_cells(line, order, {}, table.indentation);
    }
}

void sort_sections(Listing& table, const Survey& survey) {
    arrange_blocks(table, survey.outer.sorted(), {});
}

void sort_entries(Listing& map, const Survey& survey) {
    arrange_lines(map.blocks[0], survey.outer.sorted(), {}, map.indentation);
}

}  // namespace

void offer_sorting(Menu& menu, const Collection& collection, const Survey& survey) {
    const auto offer = [&](std::string title, void (*sort)(Listing&, const Survey&)) {
        menu.offer(std::move(title), [collection, sort](Editor& editor) {
            Listing listing = editor.read(collection.piece, collection.node);
            sort(listing, Survey(collection));
            editor.write(listing);
        });
    };
    const auto any_section = [&](auto test) {
        return std::any_of(survey.sections.begin(), survey.sections.end(), test);
    };
    if (any_section([](const Survey::Section& each) { return !each.rows.in_order(); }))
        offer("Sort the rows into index order", sort_rows);
    if (survey.slots_fit &&
        any_section([](const Survey::Section& each) { return !each.columns.in_order(); }) &&
        !any_section([](const Survey::Section& each) { return each.has_short_rows || each.has_long_rows; }))
        offer("Sort the columns into index order", sort_columns);
    if (survey.outer.in_order()) return;
    collection.is_table() ? offer("Sort the sections into index order", sort_sections)
                          : offer("Sort the entries into index order", sort_entries);
}

}  // namespace graphcal::ide::tables
