#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "parser/tree/table_view.hpp"

namespace graphcal {

/// The rows of one section of a table, in columns: labels to the left, cells to the right.
class Grid {
public:
    explicit Grid(const TableView& table);

    /// The header row, if there is one, and the data rows.
    static std::vector<SyntaxNode> rows_of(const TableView::Section& section);

    /// Starts a header row or a data row. Add them all before asking for any.
    void add_row(SyntaxNode row);
    void add_cell(std::string text);

    /// The row's text, from its label to its `;`.
    std::string row(size_t number) const;

private:
    struct Cell {
        std::string text;
        size_t width = 0;
    };
    struct Row {
        bool header = false;
        std::string_view label;
        size_t first_cell = 0;
    };

    std::string prefix(const Row& row) const;

    bool has_slots_;
    bool one_axis_;
    std::vector<Row> rows_;
    std::vector<Cell> cells_;
    size_t label_width_ = 0;
    std::vector<size_t> column_widths_;
};

}  // namespace graphcal
