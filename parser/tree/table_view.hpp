#pragma once

#include <vector>

#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

/// What a table's brackets say about its body, and the body in sections.
struct TableView {
    struct Section {
        SyntaxNode slice;
        SyntaxNode header;
        std::vector<SyntaxNode> rows;
    };

    explicit TableView(SyntaxNode table);

    /// An axis whose entries have numbers rather than labels.
    static bool positional(SyntaxNode axis) {
        return axis.is(Syntax::Number) || axis.is(Syntax::PositionalAxis);
    }

    /// How many leading axes are chosen by `[...]` lines.
    size_t slice_count() const { return axes.empty() ? 0 : axes.size() - (column_axis() ? 2 : 1); }
    SyntaxNode row_axis() const { return axes.empty() ? SyntaxNode() : axes[slice_count()]; }
    /// Absent in a one-axis table, and in a multi-declaration, whose columns are its slots.
    SyntaxNode column_axis() const { return !slots && axes.size() >= 2 ? axes.back() : SyntaxNode(); }
    bool needs_header() const { return slots || (column_axis() && !positional(column_axis())); }

    std::vector<SyntaxNode> axes;
    /// The `(_, Mode)` of a multi-declaration.
    SyntaxNode slots;
    SyntaxNode body;
    std::vector<Section> sections;
    /// A header row that is not the first line of its section.
    SyntaxNode misplaced_header;

private:
    void add(SyntaxNode line);
};

/// A node's children. Of a long table's body, it leaves out the braces and the rows that are far from a span.
SyntaxNode::Children children_near(SyntaxNode node, Span span);

/// The cells of a data row.
SyntaxNode::Children row_cells(SyntaxNode row);

}  // namespace graphcal
