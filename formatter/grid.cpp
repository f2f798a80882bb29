#include "formatter/grid.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "parser/text/display_width.hpp"
#include "parser/text/line_ends.hpp"

namespace graphcal {

Grid::Grid(const TableView& table)
    : has_slots_(static_cast<bool>(table.slots)), one_axis_(!table.slots && !table.column_axis()) {}

std::vector<SyntaxNode> Grid::rows_of(const TableView::Section& section) {
    std::vector<SyntaxNode> rows = section.rows;
    if (section.header) rows.insert(rows.begin(), section.header);
    return rows;
}

void Grid::add_row(SyntaxNode row) {
    const SyntaxNode first = row.part(0);
    const std::string_view label = first.is(Syntax::RowLabel) ? first.part(0).text() : "";
    rows_.push_back({row.is(Syntax::HeaderRow), label, cells_.size()});
    label_width_ = std::max(label_width_, label.size());
}

void Grid::add_cell(std::string text) {
    // A cell of several lines must be as wide in a CRLF file as in any other.
    const size_t width =
        text.find('\r') == std::string::npos ? display_width(text) : display_width(with_line_feeds(text));
    const size_t column = cells_.size() - rows_.back().first_cell;
    if (column == column_widths_.size()) column_widths_.push_back(0);
    column_widths_[column] = std::max(column_widths_[column], width);
    cells_.push_back({std::move(text), width});
}

std::string Grid::prefix(const Row& row) const {
    const std::string padding(label_width_ - row.label.size(), ' ');
    if (row.header) return padding + ": ";
    if (row.label.empty()) return has_slots_ ? "  " : "";
    if (has_slots_) return fmt::format("{}{}: ", row.label, padding);
    return fmt::format("{}:{}{}", row.label, padding, one_axis_ ? "  " : " ");
}

std::string Grid::row(size_t number) const {
    const size_t first = rows_[number].first_cell;
    const size_t last = number + 1 < rows_.size() ? rows_[number + 1].first_cell : cells_.size();
    std::string text = prefix(rows_[number]);
    for (size_t cell = first; cell < last; ++cell) {
        text.append(column_widths_[cell - first] - cells_[cell].width, ' ');
        text.append(cells_[cell].text).append(cell + 1 < last ? ", " : ";");
    }
    return text;
}

}  // namespace graphcal
