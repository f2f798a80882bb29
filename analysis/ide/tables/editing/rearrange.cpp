#include "analysis/ide/tables/editing/rearrange.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace graphcal::ide::tables {
namespace {

// The spacing before each place of a new order: old things use up the old spacings from left to right,
// and new ones get `fresh` of the spacing near them. The first spacing stays first, since it differs.
template <typename Fresh>
std::vector<std::string> spacings(const std::vector<std::string>& old, const Order& order, Fresh fresh) {
    std::vector<std::string> result;
    size_t used = 0;
    for (const size_t number : order) {
        const bool is_old = number < old.size();
        if (result.empty() && !old.empty()) {
            result.push_back(old.front());
        } else if (is_old && used > 0) {
            result.push_back(old[used]);
        } else {
            result.push_back(fresh(old.size() < 2 ? 0 : std::clamp<size_t>(used, 2, old.size()) - 1));
        }
        used += is_old ? 1 : 0;
    }
    return result;
}

// Without its empty lines.
std::string last_break(const std::string& space, const Indentation& indentation) {
    return indentation.newline + space.substr(space.find_last_of("\r\n") + 1);
}

}  // namespace

Order kept_order(size_t count) {
    Order order(count);
    std::iota(order.begin(), order.end(), 0);
    return order;
}

Order order_with(size_t count, size_t inserted_at) {
    Order order = kept_order(count);
    order.insert(order.begin() + inserted_at, count);
    return order;
}

void arrange_lines(Block& block, const Order& order, std::vector<Line> added,
                   const Indentation& indentation) {
    const size_t first = block.has_header() ? 1 : 0;
    std::vector<Line> old(std::make_move_iterator(block.lines.begin() + first),
                          std::make_move_iterator(block.lines.end()));
    block.lines.resize(first);
    std::vector<std::string> spaces;
    spaces.reserve(old.size());
    for (const Line& line : old) spaces.push_back(line.space);
    const bool shares_line = old.empty() && first == 1 && !block.lines.front().starts_line();
    std::vector<std::string> arranged = spacings(spaces, order, [&](size_t near) {
        if (spaces.empty()) return shares_line ? std::string(" ") : indentation.line_break();
        return breaks_line(spaces[near]) ? last_break(spaces[near], indentation) : std::string(" ");
    });
    for (size_t place = 0; place < order.size(); ++place) {
        const size_t number = order[place];
        block.lines.push_back(std::move(number < old.size() ? old[number] : added[number - old.size()]));
        block.lines.back().space = std::move(arranged[place]);
    }
}

void arrange_blocks(EditableList& table, const Order& order, std::vector<Block> added) {
    std::vector<Block> old = std::exchange(table.blocks, {});
    std::vector<std::string> spaces;
    spaces.reserve(old.size());
    for (Block& block : old) spaces.push_back(block.first().space);
    const std::string apart = table.indentation.newline + table.indentation.line_break();
    std::vector<std::string> arranged = spacings(spaces, order, [&](size_t near) {
        return near > 0 ? spaces[near] : spaces.empty() || breaks_line(spaces[0]) ? apart : std::string(" ");
    });
    if (old.empty() && !arranged.empty()) arranged.front() = table.indentation.line_break();
    for (size_t place = 0; place < order.size(); ++place) {
        const size_t number = order[place];
        table.blocks.push_back(std::move(number < old.size() ? old[number] : added[number - old.size()]));
        table.blocks.back().first().space = std::move(arranged[place]);
    }
}

void arrange_cells(Line& row, const Order& order, std::span<const std::string> added,
                   const Indentation& indentation) {
    const size_t count = row.cell_count();
    // Where the last cell has a line of its own, the remark is about that cell rather than the row.
    if (count > 1 && breaks_line(row.cell(count - 1).space)) {
        const PaddedText remark = std::exchange(row.remark, {});
        row.words.back().beside += remark.space + remark.text;
    }
    const Line old = row;
    std::vector<std::string> orphans;
    std::vector<bool> kept(count + added.size());
    for (const size_t number : order) kept[number] = true;
    for (size_t column = 0; column < count; ++column) {
        if (kept[column]) continue;
        gather_comments(old.cell(column), orphans);
        gather_comments(old.cell(column).text, orphans);
        gather_comments(old.cell_end(column), orphans);
    }
    row.above += comment_lines(orphans, indentation);

    row.words.resize(2);
    for (size_t place = 0, used = 0; place < order.size(); ++place) {
        const bool is_old = order[place] < count;
        // A new cell is spaced like the one before it.
        const size_t model = is_old ? used : std::max<size_t>(used, 1) - 1;
        PaddedText cell = is_old ? old.cell(order[place])
                                 : PaddedText{added[order[place] - count], "", old.cell(model).align};
        PaddedText end = is_old ? old.cell_end(order[place]) : PaddedText{"", "", old.cell_end(model).align};
        const std::string& later = old.cell(std::min(std::max<size_t>(model, 1), count - 1)).space;
        const bool keeps_spacing =
            (is_old && used > 0) || breaks_line(later) || later.find('\t') != std::string::npos;
        cell.space = place == 0 ? old.cell(0).space : keeps_spacing ? later : " ";
        end.text = place + 1 < order.size() ? "," : ";";
        row.words.push_back(std::move(cell));
        row.words.push_back(std::move(end));
        used += is_old ? 1 : 0;
    }
    // The writer would break the line after a comment anyway; the columns must know of it.
    for (size_t each = 3; each < row.words.size(); ++each) {
        PaddedText& word = row.words[each];
        if ((!row.words[each - 1].beside.empty() || !word.above.empty()) && !breaks_line(word.space))
            word.space = indentation.deeper().line_break();
    }
}

void remove_item(EditableList& list, size_t number) {
    std::vector<Line>& items = list.items();
    std::vector<std::string> comments;
    gather_comments(items[number], comments);
    std::string& above = number + 1 < items.size() ? items[number + 1].above : list.closing.above;
    above.insert(0, comment_lines(comments, list.indentation));
    if (number == 0) items[1].space = items[0].space;
    items.erase(items.begin() + number);
}

Line line_like(const Line& model) {
    Line line{model.role, {}, model.space};
    for (const PaddedText& word : model.words) {
        // A break that a comment forced has no reason to be copied.
        const bool forced =
            !word.above.empty() || (&word != model.words.data() && !(&word - 1)->beside.empty());
        line.words.push_back({without_comments(word.text), forced ? " " : word.space, word.align});
    }
    return line;
}

Line formatted_row(std::string label, std::vector<std::string> cells, TableKind kind) {
    const bool has_colon = !label.empty();
    Line row;
    row.words.push_back({std::move(label)});
    row.words.push_back({has_colon ? ":" : "", "", kind == TableKind::Slots ? Align::Left : Align::AsTyped});
    for (std::string& cell : cells)
        row.words.insert(row.words.end(), {{std::move(cell), " ", Align::Right}, {","}});
    row.cell(0).space = !has_colon ? "" : kind == TableKind::OneColumn ? "  " : " ";
    row.words.back().text = ";";
    return row;
}

Line formatted_header(std::vector<std::string> cells) {
    Line header = formatted_row("", std::move(cells), TableKind::Grid);
    header.role = Line::Role::Header;
    header.words[1] = {":", "", Align::Left};
    header.cell(0).space = " ";
    return header;
}

}  // namespace graphcal::ide::tables
