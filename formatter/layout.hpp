#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formatter/document.hpp"
#include "formatter/list_style.hpp"
#include "parser/spacing.hpp"
#include "parser/tree/table_view.hpp"

namespace graphcal {

/// Turns the tree of a declaration into a document, and prints it.
///
/// Only some gaps between tokens have room for a comment. One found elsewhere is never moved, as it
/// would then seem to explain other code: there is no layout, and the caller keeps the text.
class Layout {
public:
    /// The tree must be free of errors.
    Layout(const SyntaxTree& tree, std::string_view newline) : tree_(tree), newline_(newline) {}

    /// The whole declaration, or a dag up to its `{`, whose first line starts at column `margin`.
    /// Its last line leaves room for the comment `beside` it, if it can.
    std::optional<std::string> declaration(size_t margin, std::string_view beside);
    /// A part of it, with no limit on the length of a line.
    std::optional<std::string> unbroken(SyntaxNode node);

private:
    using Children = SyntaxNode::Children;

    void add(SyntaxNode node);
    void token(SyntaxNode node);
    /// The gap before `next`, whose comments the caller must place.
    Gap take_gap(SyntaxNode next);
    void comments_above(Gap gap);
    void comment_beside(std::string_view comment);

    void spaced(SyntaxNode node);
    void tight(SyntaxNode node);
    /// From the opening bracket to the closing one, where it leaves `at`.
    void list(Children& at);
    void items(Children& at, const ListStyle& style);
    void break_at_bracket(ListStyle::Breaks breaks);
    void break_between_items(ListStyle::Breaks breaks);

    void operators(SyntaxNode node);
    void logical_chain(std::span<const SyntaxNode> run, std::string_view connective);
    void arithmetic(std::span<const SyntaxNode> run);
    void parentheses(SyntaxNode node);
    void block(SyntaxNode node);
    void lambda(SyntaxNode node);

    void table_body(SyntaxNode table);
    void table_section(const TableView& table, const TableView::Section& section);
    /// What stands above a line of a table.
    enum class After : std::uint8_t { Brace, Line, Section };
    void start_table_line(SyntaxNode line, After after);
    std::string print_unbroken(SyntaxNode node);

    const SyntaxTree& tree_;
    std::string_view newline_;
    LayoutDocument document_;
    /// From the root to the node being added.
    std::vector<SyntaxNode> path_;
    /// The end of the last token added.
    Offset position_ = 0;
    /// A comment was found where the layout has no place for one.
    bool has_unplaced_comment_ = false;
};

}  // namespace graphcal
