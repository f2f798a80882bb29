#include "parser/tree/table_view.hpp"

namespace graphcal {

namespace {

// It is the body that its tree's `rows` are of.
bool is_cut_into_rows(SyntaxNode body) {
    return body.is(Syntax::TableBody) && !body.tree()->rows.empty() &&
           body.tree()->rows.front().entries.start == body.index() + 2;
}

}  // namespace

TableView::TableView(SyntaxNode table) : body(table.child(Syntax::TableBody)) {
    for (const SyntaxNode axis : table.child(Syntax::TableAxes).parts()) {
        if (axis.is(Syntax::SlotTuple)) {
            slots = axis;
        } else {
            axes.push_back(axis);
        }
    }
    const SyntaxTree* tree = table.tree();
    if (!is_cut_into_rows(body)) {
        for (const SyntaxNode line : body.parts()) add(line);
        return;
    }
    // The list of rows is far smaller than their entries, so it is quicker to go through.
    for (const SyntaxTree::Row& row : tree->rows) {
        if (row.is_data_row && !sections.empty()) {
            sections.back().rows.emplace_back(tree, row.entries.start);
            continue;
        }
        for (const SyntaxNode line : SyntaxNode::Children(tree, row.entries.start, row.entries.end,
                                                          SyntaxNode::Children::Tokens::Skip))
            add(line);
    }
}

void TableView::add(SyntaxNode line) {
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

SyntaxNode::Children children_near(SyntaxNode node, Span span) {
    if (!is_cut_into_rows(node)) return node.children();
    const auto rows = node.tree()->rows_near(span);
    return {node.tree(), rows.empty() ? 0 : rows.front().entries.start,
            rows.empty() ? 0 : rows.back().entries.end, SyntaxNode::Children::Tokens::Include};
}

SyntaxNode::Children row_cells(SyntaxNode row) {
    SyntaxNode::Children cells = row.parts();
    if ((*cells).is(Syntax::RowLabel)) ++cells;
    return cells;
}

}  // namespace graphcal
