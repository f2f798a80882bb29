#include "analysis/ide/tables/rows.hpp"

#include <algorithm>

#include "analysis/ide/tables/editing/axis_coverage.hpp"
#include "analysis/ide/tables/editing/columns.hpp"

namespace graphcal::ide::tables {
namespace {

constexpr size_t left_out = SIZE_MAX;

// The comments of the lines that are left out go above the next that stays, or the end of the list.
void arrange_keeping_comments(EditableList& list, Block& block, const Order& order,
                              std::vector<Line> added = {}) {
    const std::span lines = std::span(block.lines).subspan(block.has_header() ? 1 : 0);
    std::vector<bool> stays(lines.size() + added.size());
    for (const size_t number : order) stays[number] = true;
    std::vector<std::string> comments;
    for (size_t number = 0; number < lines.size(); ++number) {
        if (stays[number]) {
            lines[number].above.insert(0, comment_lines(std::exchange(comments, {}), list.indentation));
        } else {
            gather_comments(lines[number], comments);
        }
    }
    list.closing.above.insert(0, comment_lines(comments, list.indentation));
    arrange_lines(block, order, std::move(added), list.indentation);
}

class Rearranger {
public:
    Rearranger(Decl& index, const Order& order)
        : index_(index), new_positions_(index.signature().axis->size, left_out) {
        for (size_t position = 0; position < order.size(); ++position)
            new_positions_[order[position]] = position;
    }

    void rearrange(Editor& editor, const Collection& collection) const {
        const AxisCoverage coverage(collection);
        if (!coverage.slots_fit) return;
        EditableList list = editor.read(collection.piece, collection.node);
        if (!collection.is_table()) {
            arrange_keeping_comments(list, list.blocks[0], order_of(coverage.outer));
            return editor.write(list);
        }
        for (size_t each = 0; each < coverage.sections.size(); ++each) {
            arrange_columns(list, list.blocks[each], coverage.sections[each]);
            arrange_keeping_comments(list, list.blocks[each], order_of(coverage.sections[each].rows));
        }
        arrange_blocks(list, order_of(coverage.outer), {});
        editor.write(list);
    }

private:
    // Counted as if the index kept its size, which gives the same order.
    size_t new_place(const KeySequence& keys, size_t place) const {
        const std::vector<size_t> key = keys.key(place);
        size_t result = 0;
        for (size_t along = 0; along < key.size(); ++along) {
            const size_t position =
                runs_along(keys.axes[along], index_) ? new_positions_[key[along]] : key[along];
            if (position == left_out) return left_out;
            result = result * keys.axes[along].size() + position;
        }
        return result;
    }

    Order order_of(const KeySequence& keys) const {
        if (std::ranges::none_of(keys.axes,
                                 [&](const WrittenAxis& axis) { return runs_along(axis, index_); }))
            return kept_order(keys.places.size());
        Order order;
        KeySequence moved = keys;
        for (size_t number = 0; number < keys.places.size(); ++number) {
            const bool is_known = keys.places[number] != KeySequence::unknown;
            if (is_known) moved.places[number] = new_place(keys, keys.places[number]);
            if (!is_known || moved.places[number] != left_out) order.push_back(number);
        }
        if (keys.in_order())
            std::ranges::stable_sort(order,
                                     [&](size_t a, size_t b) { return moved.places[a] < moved.places[b]; });
        return order;
    }

    void arrange_columns(EditableList& list, Block& block, const AxisCoverage::Section& section) const {
        Order order = kept_order(section.first_column);
        for (const size_t number : order_of(section.columns)) order.push_back(section.first_column + number);
        for (size_t column = section.first_column + section.columns.places.size(); column < section.width;
             ++column)
            order.push_back(column);
        if (order == kept_order(section.width)) return;
        for (Line& line : block.lines) {
            if (line.cell_count() == section.width) arrange_cells(line, order, {}, list.indentation);
        }
    }

    Decl& index_;
    std::vector<size_t> new_positions_;
};

Line blank_row(const Collection& table, const Line& model) {
    Line row = line_like(model);
    size_t slot = 0;
    for (size_t column = 0; column < row.cell_count(); ++column) {
        while (slot + 1 < table.slots.size() && table.first_column(slot + 1, row.cell_count()) <= column)
            ++slot;
        row.cell(column).text = table.placeholder(slot);
    }
    return row;
}

void resize_rows(Editor& editor, const Collection& table, size_t size) {
    const std::string old_size = std::to_string(table.axes[table.row_axis()].size());
    const auto resize = [&](SyntaxNode axis) {
        std::string text(axis.text());
        if (const size_t at = text.find(old_size); at != std::string::npos)
            editor.replace(table.span(axis), text.replace(at, old_size.size(), std::to_string(size)));
    };
    const auto resize_type = [&](SyntaxNode heading) {
        resize(heading.after(":").part(table.row_axis() + 1));
    };
    if (table.slots.empty()) resize_type(table.root());
    for (const Collection::Slot& slot : table.slots) resize_type(slot.heading);
    resize(table.node.child(Syntax::TableAxes).part(table.row_axis()));
}

}  // namespace

FileEdits rearrange_labels(Decl& index, const Order& order, const Sources& sources) {
    PackageEditor package;
    Editor& home = package.of(index.file());
    EditableList list = home.read(index.piece(), label_list_of(&index));
    arrange_keeping_comments(list, list.blocks[0], order);
    home.write(list);
    const Rearranger rearranger(index, order);
    for (const Collection& collection : collections_along(index, sources))
        rearranger.rearrange(package.of(*collection.file), collection);
    return package.edits();
}

FileEdits rearrange_numbered_rows(const Collection& table, const Order& order) {
    const size_t size = table.axes[table.row_axis()].size();
    Editor editor(*table.file);
    EditableList list = editor.read(table.piece, table.node);
    for (Block& block : list.blocks) {
        if (size == 0 || block.lines.size() != size + (block.has_header() ? 1 : 0))
            throw Refusal("the table does not have as many rows as its brackets say");
        Line blank = blank_row(table, block.lines.back());
        if (order.size() > size) make_room(block, blank);
        arrange_keeping_comments(list, block, order, {blank});
    }
    editor.write(list);
    if (order.size() != size) resize_rows(editor, table, order.size());
    return editor.edits();
}

}  // namespace graphcal::ide::tables
