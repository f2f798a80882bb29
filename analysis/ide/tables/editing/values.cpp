// Takes a collection apart, and says what can be put together.

#include "analysis/ide/tables/editing/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace graphcal::ide::tables {
namespace {

std::vector<std::string> key_of(SyntaxNode written) {
    std::vector<std::string> key;
    for (const SyntaxNode label : labels_in(written)) key.push_back(label_text(label));
    return key;
}

std::string without_margin(std::string text, std::string_view margin) {
    const std::string indented = fmt::format("\n{}", margin);
    // A line break in a string is part of its value.
    if (margin.empty() || text.find('"') != std::string::npos) return text;
    for (size_t at = 0; (at = text.find(indented, at)) != std::string::npos;) text.erase(++at, margin.size());
    return text;
}

KeyedCell cell_of(const Line& line, size_t column, std::vector<std::string> key, const EditableList& list) {
    KeyedCell cell{std::move(key), without_margin(line.cell(column).text, list.indentation.margin)};
    if (column == 0) {
        gather_comments(line.above, cell.comments.above);
        gather_comments(line.words[0].text, cell.comments.above);
        gather_comments(line.words[0], cell.comments.above);
        gather_comments(line.words[1], cell.comments.above);
    }
    gather_comments(line.cell(column), cell.comments.above);
    gather_comments(line.cell_end(column), cell.comments.above);
    const size_t last = line.cell_count() - 1;
    if (column == (breaks_line(line.cell(last).space) ? last : 0)) cell.comments.add_remark(line.remark.text);
    return cell;
}

void take_section(const Collection& table, const EditableList& list, const Block& block,
                  std::vector<KeyedValue>& values) {
    std::vector<std::string> key = block.slice.node ? key_of(block.slice.node) : std::vector<std::string>();
    std::vector<std::string> heading;
    gather_comments(block.slice, heading);
    std::vector<std::string> columns;
    if (block.has_header()) {
        gather_comments(block.lines[0], heading);
        for (const SyntaxNode cell : block.lines[0].node.parts()) columns.push_back(key_of(cell)[0]);
    }
    const size_t first_cell = values[0].cells.size();
    size_t number = 0;
    for (const Line& row : block.lines) {
        if (row.role == Line::Role::Header) continue;
        const size_t width = row.cell_count();
        if (block.has_header() && (width != columns.size() || width < values.size()))
            throw Refusal("a row of this table has the wrong length");
        key.resize(table.row_axis());
        key.push_back(row.words[0].text.empty() ? fmt::format("#{}", number++) : row.words[0].text);
        for (size_t column = 0, slot = 0; column < width; ++column) {
            if (slot + 1 < values.size() && column == table.first_column(slot + 1, width)) ++slot;
            KeyedCell& cell = values[slot].cells.emplace_back(cell_of(row, column, key, list));
            if (values[slot].axes.size() > key.size())
                cell.key.push_back(columns.empty() ? fmt::format("#{}", column) : columns[column]);
        }
    }
    if (first_cell == values[0].cells.size()) throw Refusal("a section of this table has no rows");
    values[0].cells[first_cell].heading = std::move(heading);
}

// What lies between `start` and the body holds nothing that is kept but comments.
TakenApart take_cells(const Editor& editor, const Collection& collection, Offset start) {
    const EditableList list = editor.read(collection.piece, collection.node);
    if (list.blocks.empty()) throw Refusal("this table is empty");
    std::vector<KeyedValue> values(std::max<size_t>(collection.slots.size(), 1));
    for (size_t slot = 0; slot < values.size(); ++slot) values[slot].axes = collection.axes_of(slot);
    for (const Block& block : list.blocks) {
        if (collection.is_table()) {
            take_section(collection, list, block, values);
            continue;
        }
        for (const Line& entry : block.lines)
            values[0].cells.push_back(cell_of(entry, 0, key_of(entry.node.part(0)), list));
    }
    std::vector<std::string> top;
    gather_comments(editor.text({start, list.span.start}), top);
    gather_comments(list.opening, top);
    std::vector<std::string>& heading = values[0].cells[0].heading;
    heading.insert(heading.begin(), top.begin(), top.end());
    gather_comments(list.closing, values[0].ending);
    return {std::move(values), collection.span(), editor.indentation(collection.span().start, &list)};
}

void take_signature(const Editor& editor, const Collection& collection, SyntaxNode heading,
                    KeyedValue& value) {
    const SyntaxNode name = heading.child(Syntax::Identifier);
    const SyntaxNode type = heading.after(":");
    Span keywords = collection.span(*heading.children());
    for (auto at = heading.children(); (*at).index() != name.index(); ++at)
        keywords.end = collection.span(*at).end;
    value.keywords = without_comments(editor.text(keywords));
    value.name = name.text();
    value.type = without_comments(type.text());
}

}  // namespace

void Comments::add_remark(std::string comment) {
    comment.erase(comment.find_last_not_of(" \t") + 1);
    if (!comment.empty()) (remark.empty() ? remark : above.emplace_back()) = std::move(comment);
}

void Comments::add(const Comments& more) {
    above.insert(above.end(), more.above.begin(), more.above.end());
    add_remark(more.remark);
}

TakenApart take_literal(const Editor& editor, const Collection& collection) {
    return take_cells(editor, collection, collection.span().start);
}

TakenApart take_declaration(const Editor& editor, const Collection& collection) {
    const SyntaxNode root = collection.root();
    const Offset equals = collection.span(root.child("=")).start;
    TakenApart taken = take_cells(editor, collection, equals);
    taken.span = collection.span(root);
    taken.indentation.margin = editor.indentation(taken.span.start).margin;
    gather_comments(editor.text({collection.span().end, taken.span.end}), taken.values[0].ending);
    if (collection.slots.empty()) {
        take_signature(editor, collection, root, taken.values[0]);
        gather_comments(editor.text({taken.span.start, equals}), taken.values[0].comments.above);
        return taken;
    }
    EditableList slots = editor.read(collection.piece, root);
    taken.span.start = slots.span.start;
    for (size_t slot = 0; slot < taken.values.size(); ++slot) {
        KeyedValue& value = taken.values[slot];
        take_signature(editor, collection, collection.slots[slot].heading, value);
        value.comments.add_remark(std::exchange(slots.items()[slot].remark.text, {}));
        gather_comments(slots.items()[slot], value.comments.above);
    }
    gather_comments(slots.closing, taken.values.back().comments.above);
    return taken;
}

size_t shared_rank(std::span<const std::vector<WrittenAxis>> axes, const EditionRules& rules) {
    const std::vector<WrittenAxis>& shared = *std::min_element(
        axes.begin(), axes.end(), [](const auto& a, const auto& b) { return a.size() < b.size(); });
    const auto same = [](const WrittenAxis& a, const WrittenAxis& b) {
        return a.positional ? b.positional && a.size() > 0 && a.size() == b.size()
                            : a.axis && a.axis == b.axis;
    };
    size_t extra = 0;
    for (const std::vector<WrittenAxis>& own : axes) {
        extra += own.size() - shared.size();
        if (extra > 1 || !fits_brackets(own, rules) ||
            !std::equal(shared.begin(), shared.end(), own.begin(), same) ||
            (own.size() > shared.size() && own.back().positional))
            return 0;
    }
    return rules.labelled_slot_rows && shared.back().positional ? 0 : shared.size();
}

bool fits_brackets(std::span<const WrittenAxis> axes, const EditionRules& rules) {
    return std::all_of(axes.begin(), axes.end(), [&](const WrittenAxis& axis) {
        return axis.positional ||
               (axis.axis && !(rules.unqualified_table_axes && axis.text.find('.') != std::string::npos));
    });
}

bool can_be_slot(const Collection& declared) {
    const SyntaxNode root = declared.root();
    return !root.child(Syntax::Attribute) &&
           !(declared.rules().private_slots && root.child(Syntax::Visibility));
}

}  // namespace graphcal::ide::tables
