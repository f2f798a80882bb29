#pragma once

#include "analysis/ide/tables/editing/editable_list.hpp"

// Changes to a list. Comments move with what they belong to; spacing and line breaks stay in place.
namespace graphcal::ide::tables {

/// A new order, as the old number of each thing. A number past the old ones stands for a new thing.
using Order = std::vector<size_t>;

Order kept_order(size_t count);
Order order_with(size_t count, size_t inserted_at);
/// Rearranges the lines after the header. `added` are numbered after those, and spaced like their neighbours.
void arrange_lines(Block& block, const Order& order, std::vector<Line> added, const Indentation& indentation);
/// The same for the sections of a table.
void arrange_blocks(EditableList& table, const Order& order, std::vector<Block> added);
/// The same for a row's cells. The comments of cells that are left out go above the row.
void arrange_cells(Line& row, const Order& order, std::span<const std::string> added,
                   const Indentation& indentation);
/// Takes an item out of a list of several. Its comments go above the next, or the end.
void remove_item(EditableList& list, size_t number);

/// A line that is spaced like another, without its comments. Its words are yet to be changed.
Line line_like(const Line& model);

enum class TableKind : std::uint8_t { OneColumn, Grid, Slots };

/// A row as the formatter would lay it out. An empty label is left out.
Line formatted_row(std::string label, std::vector<std::string> cells, TableKind kind);
Line formatted_header(std::vector<std::string> cells);

}  // namespace graphcal::ide::tables
