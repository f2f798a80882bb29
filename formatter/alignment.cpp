#include "formatter/alignment.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formatter/equivalence.hpp"
#include "formatter/grid.hpp"
#include "formatter/layout.hpp"

namespace graphcal {
namespace {

SyntaxNode table_at(const SyntaxTree& tree, Offset offset) {
    SyntaxNode found;
    for (std::uint32_t index = 0; index < tree.entries.size(); ++index) {
        const SyntaxNode node(&tree, index);
        if (node.is(Syntax::Table) && (!found || node.span().touches(offset))) found = node;
    }
    return found;
}

/// Rewrites a declaration from left to right.
class Aligner {
public:
    /// `margin` is the indentation of the line on which the table, or its first slot, starts. `indent` is one
    /// more level.
    Aligner(const SyntaxTree& tree, std::string_view newline, std::string_view margin,
            std::string_view indent)
        : tree_(tree), layout_(tree, newline), newline_(newline), margin_(margin), indent_(indent) {}

    std::string run(SyntaxNode table) {
        const TableView view(table);
        const SyntaxNode opening = view.body.child("{");
        size_t depth = 0;
        if (view.slots) {
            slots();
            start_line(tree_.root().child("="), ++depth);
            const Span head{position_, opening.span().start};
            if (!holds_comment(head.of(tree_.text))) {
                replace_up_to(head.end, fmt::format("= table{} ", tidied(table.child(Syntax::TableAxes))));
            }
        }
        keep_up_to(opening.span().end);
        for (const TableView::Section& section : view.sections) {
            if (section.slice) {
                start_line(section.slice, depth + 1,
                           &section == &view.sections.front() ? BlankLine::AsTyped : BlankLine::Always);
                replace_up_to(section.slice.span().end, tidied(section.slice));
            }
            rows(view, section, depth + 1);
        }
        if (!view.sections.empty()) start_line(view.body.child("}"), depth);
        keep_up_to(tree_.text.size());
        return std::move(out_);
    }

private:
    enum class BlankLine : std::uint8_t { AsTyped, Always };

    void replace_up_to(Offset end, std::string_view text) {
        out_ += text;
        position_ = end;
    }
    void keep_up_to(Offset end) { replace_up_to(end, Span{position_, end}.of(tree_.text)); }

    std::optional<std::string> one_line(SyntaxNode node) {
        std::optional<std::string> text = layout_.unbroken(node);
        return text && text->find_first_of("\r\n") == std::string::npos ? text : std::nullopt;
    }
    std::string tidied(SyntaxNode node) { return one_line(node).value_or(std::string(node.text())); }

    void new_line(size_t depth) {
        out_.append(newline_).append(margin_);
        for (; depth > 0; --depth) out_ += indent_;
    }

    void start_line(SyntaxNode first, size_t depth, BlankLine above = BlankLine::AsTyped) {
        const std::string_view between = Span{position_, first.span().start}.of(tree_.text);
        const Gap gap(between);
        if (!gap.trailing.empty()) out_.append(" ").append(gap.trailing);
        if (gap.blank_line || above == BlankLine::Always) out_ += newline_;
        for (const std::string_view comment : gap.leading) {
            new_line(first.is("}") ? depth + 1 : depth);
            out_ += comment;
        }
        new_line(depth);
        position_ = first.span().start;
    }

    void slots() {
        struct Slot {
            SyntaxNode node;
            std::string keywords;
            std::string name;
        };
        std::vector<Slot> all;
        size_t keywords_width = 0;
        size_t name_width = 0;
        for (const SyntaxNode node : tree_.root().parts()) {
            if (!node.is(Syntax::Slot)) continue;
            Slot& slot = all.emplace_back(Slot{node});
            for (auto word = node.children(); !(*word).is(Syntax::Identifier); ++word) {
                slot.keywords += tidied(*word) + " ";
            }
            slot.name = fmt::format("{}: ", node.child(Syntax::Identifier).text());
            keywords_width = std::max(keywords_width, slot.keywords.size());
            name_width = std::max(name_width, slot.name.size());
        }
        for (const Slot& slot : all) {
            if (&slot != &all.front()) {
                out_ += ',';
                start_line(slot.node, 0);
            }
            if (holds_comment(slot.node.text())) {
                keep_up_to(slot.node.span().end);
            } else {
                replace_up_to(slot.node.span().end,
                              fmt::format("{:{}}{:{}}{}", slot.keywords, keywords_width, slot.name,
                                          name_width, tidied(slot.node.after(":"))));
            }
        }
    }

    /// False, adding nothing, if the row cannot be put on one line.
    bool add_to(Grid& grid, SyntaxNode row) {
        if (holds_comment(row.text())) return false;
        std::vector<std::string> cells;
        for (const SyntaxNode cell : row_cells(row)) {
            std::optional<std::string> text = one_line(cell);
            if (!text) return false;
            cells.push_back(std::move(*text));
        }
        grid.add_row(row);
        for (std::string& cell : cells) grid.add_cell(std::move(cell));
        return true;
    }

    void rows(const TableView& view, const TableView::Section& section, size_t depth) {
        const std::vector<SyntaxNode> all = Grid::rows_of(section);
        Grid grid(view);
        std::vector<bool> in_grid(all.size());
        for (size_t index = 0; index < all.size(); ++index) in_grid[index] = add_to(grid, all[index]);
        for (size_t index = 0, number = 0; index < all.size(); ++index) {
            start_line(all[index], depth);
            const Offset end = all[index].span().end;
            in_grid[index] ? replace_up_to(end, grid.row(number++)) : keep_up_to(end);
        }
    }

    const SyntaxTree& tree_;
    Layout layout_;
    std::string_view newline_;
    std::string_view margin_;
    std::string_view indent_;
    std::string out_;
    Offset position_ = 0;
};

}  // namespace

std::optional<std::vector<TextEdit>> align_table(const SourceFile& file, Offset offset) {
    const size_t index = file.piece_from(offset);
    if (index == file.pieces().size()) return std::nullopt;
    const Piece& piece = file.pieces()[index];
    if (!piece.span.touches(offset) || !piece.tree || !piece.tree->errors.empty()) return std::nullopt;
    const SyntaxTree& tree = *piece.tree;
    const SyntaxNode table = table_at(tree, offset - piece.span.start);
    if (!table) return std::nullopt;

    const bool has_slots = static_cast<bool>(table.child(Syntax::TableAxes).child(Syntax::SlotTuple));
    const std::string_view line =
        file.text().substr(line_start(file, piece.span.start + (has_slots ? 0 : table.span().start)));
    const bool tabs = line.starts_with('\t') || table.text().find("\n\t") != std::string_view::npos;
    const std::string indent = tabs ? "\t" : std::string(indent_width, ' ');
    const std::string text =
        Aligner(tree, newline_of(file), line.substr(0, line.find_first_not_of(" \t")), indent).run(table);
    if (text != tree.text && !same_syntax(tree, *parse_declaration(text))) return std::nullopt;
    return spacing_edits(tree.text, text, piece.span.start);
}

}  // namespace graphcal
