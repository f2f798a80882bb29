#include "analysis/ide/cells/sheet.hpp"
#include "server/lsp/features/features.hpp"

namespace graphcal::lsp {
namespace {

using ide::Sheet;

JsonText sheet_cell_json(const Sheet& sheet, const Sheet::Cell& cell, const Positions& positions) {
    const char* kind = cell.is_value() ? "value" : cell.row == Sheet::margin ? "header" : "label";
    return object({{"range", positions.range(sheet.span(cell.node))},
                   {"kind", kind},
                   {"section", cell.section},
                   {"row", cell.row},
                   {"column", cell.column},
                   {"slot", cell.slot ? sheet.declaration(cell)->head().name.text() : JsonText()}});
}

JsonText sheet_section_json(const TableView::Section& section) {
    JsonText labels = array();
    for (const SyntaxNode label : section.slice.parts()) labels.push(label.text());
    return object({{"labels", labels}, {"rows", section.rows.size()}});
}

Reply table_at(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    const Positions& positions = document.positions;
    const Offset cursor = positions.offset(params["position"]);
    const std::optional<Sheet> sheet = Sheet::at(document.file, cursor);
    if (!sheet) return Reply::none();

    const std::optional<Sheet::Cell> under_cursor = sheet->cell_at(cursor);
    JsonText cells = array();
    JsonText current;
    size_t count = 0;
    for (const Sheet::Line& line :
         sheet->lines(params["range"] ? positions.span(params["range"]) : sheet->span())) {
        for (const Sheet::Cell& cell : sheet->cells(line)) {
            if (under_cursor && under_cursor->node.index() == cell.node.index()) current = count;
            cells.push(sheet_cell_json(*sheet, cell, positions));
            ++count;
        }
    }
    const auto slot_json = [&](const Sheet::Slot& slot) {
        return object(
            {{"name", slot.decl->head().name.text()}, {"range", positions.range(slot.decl->span(no_expr))}});
    };
    return object({{"range", positions.range(sheet->span())},
                   {"axes", array_of(sheet->view().axes, [](SyntaxNode axis) { return axis.text(); })},
                   {"slots", array_of(sheet->slots, slot_json)},
                   {"sections", array_of(sheet->view().sections, sheet_section_json)},
                   {"cells", cells},
                   {"current", current}});
}

}  // namespace

void add_table_at(Session& /*session*/, Routes& routes) {
    routes.requests["graphcal/tableAt"] = table_at;
}

}  // namespace graphcal::lsp
