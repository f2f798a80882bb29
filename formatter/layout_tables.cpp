// The body of a table: one row a line, in columns, with an empty line between slices.

#include <utility>

#include "formatter/grid.hpp"
#include "formatter/layout.hpp"

namespace graphcal {

void Layout::table_body(SyntaxNode table) {
    const TableView view(table);
    token(view.body.child("{"));
    const SyntaxNode closing = view.body.child("}");
    if (view.sections.empty()) return token(closing);
    document_.indented([&] {
        for (const TableView::Section& section : view.sections) {
            table_section(view, section);
        }
    });
    const Gap gap = take_gap(closing);
    if (!gap.leading.empty()) has_unplaced_comment_ = true;
    comment_beside(gap.trailing);
    document_.hard_line();
    token(closing);
}

void Layout::start_table_line(SyntaxNode line, After after) {
    Gap gap = take_gap(line);
    if (after != After::Brace) comment_beside(std::exchange(gap.trailing, {}));
    if (after == After::Section) document_.hard_line();
    document_.hard_line();
    comments_above(std::move(gap));
}

void Layout::table_section(const TableView& table, const TableView::Section& section) {
    if (section.slice) {
        start_table_line(section.slice, &section == &table.sections.front() ? After::Brace : After::Section);
        add(section.slice);
    }
    const std::vector<SyntaxNode> rows = Grid::rows_of(section);
    const Offset before_rows = position_;
    Grid grid(table);
    for (const SyntaxNode row : rows) {
        if (holds_comment(row.text())) has_unplaced_comment_ = true;
        grid.add_row(row);
        for (const SyntaxNode cell : row_cells(row)) grid.add_cell(print_unbroken(cell));
    }
    position_ = before_rows;
    for (size_t number = 0; number < rows.size(); ++number) {
        start_table_line(rows[number], number == 0 && !section.slice ? After::Brace : After::Line);
        document_.owned_text(grid.row(number));
        position_ = rows[number].span().end;
    }
}

}  // namespace graphcal
