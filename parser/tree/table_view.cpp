#include "parser/tree/table_view.hpp"

namespace graphcal {

TableView::TableView(SyntaxNode table) : body(table.child(Syntax::TableBody)) {
    for (const SyntaxNode axis : table.child(Syntax::TableAxes).parts()) {
        if (axis.is(Syntax::SlotTuple)) {
            slots = axis;
        } else {
            axes.push_back(axis);
        }
    }
    for (const SyntaxNode line : body.parts()) {
        if (line.is(Syntax::SliceHeader) || sections.empty()) sections.emplace_back();
        Section& section = sections.back();
        if (line.is(Syntax::SliceHeader)) {
            section.slice = line;
        } else if (line.is(Syntax::DataRow)) {
            section.rows.push_back(line);
        } else if (!section.header && section.rows.empty()) {
            section.header = line;
        } else if (!misplaced_header) {
            misplaced_header = line;
        }
    }
}

SyntaxNode::Children row_cells(SyntaxNode row) {
    SyntaxNode::Children cells = row.parts();
    if ((*cells).is(Syntax::RowLabel)) ++cells;
    return cells;
}

}  // namespace graphcal
