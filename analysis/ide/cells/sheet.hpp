#pragma once

#include <optional>
#include <vector>

#include "analysis/ide/cells/collection_syntax.hpp"
#include "parser/tree/table_view.hpp"

namespace graphcal::ide {

/// The rows and cells of a table, whole or half typed.
class Sheet : public CollectionSyntax {
public:
    /// The row of a header's cells, and the column of the rows' labels.
    static constexpr int margin = -1;

    /// A header row or a data row.
    struct Line {
        SyntaxNode node;
        size_t section = 0;
        /// Counted from 0 in each section.
        int row = 0;
    };

    struct Cell {
        /// The formula, or the label without its `:`. Its span is empty where it is yet to be typed.
        SyntaxNode node;
        size_t section = 0;
        int row = 0;
        int column = 0;
        /// Which of `slots` its column belongs to.
        std::optional<size_t> slot;

        bool is_value() const { return row != margin && column != margin; }
    };

    /// The innermost table around a cursor.
    static std::optional<Sheet> at(File& file, Offset cursor);
    /// The tables that touch a range, each before those in its cells.
    static std::vector<Sheet> in(File& file, Span range);

    /// Its axes, and its sections with their rows.
    const TableView& view() const { return *view_; }
    /// The declaration of which the cell is an entry; null if the table is only part of a formula.
    Decl* declaration(const Cell& cell) const { return cell.slot ? slots[*cell.slot].decl : owner_; }

    /// The header and data rows that touch a range, in the order of the text.
    std::vector<Line> lines(Span range) const;
    /// Its label, if it has one, and then a cell for each column.
    std::vector<Cell> cells(const Line& line) const;
    /// The cell between whose separators the cursor is, on its text or not.
    std::optional<Cell> cell_at(Offset cursor) const;

    /// Absent along a positional axis.
    SyntaxNode row_label(const Cell& cell) const;
    /// The header's cell above it, which may be a `_`. Absent if there is none.
    SyntaxNode column_label(const Cell& cell) const;

private:
    Sheet(File& file, size_t piece, SyntaxNode table);
    static void collect(File& file, size_t piece, SyntaxNode node, Span range, std::vector<Sheet>& found);

    std::shared_ptr<const TableView> view_;
    Decl* owner_ = nullptr;
};

}  // namespace graphcal::ide
