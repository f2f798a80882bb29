#include "parser/tree/syntax_tree.hpp"

#include <tree_sitter/api.h>

#include <algorithm>

#include "parser/tree/grammar.hpp"

namespace graphcal {

std::string_view code_of(SyntaxFault fault) {
    switch (fault) {
        case SyntaxFault::Unexpected: break;
        case SyntaxFault::UnexpectedEnd: return "P002";
        case SyntaxFault::StrayCharacter: return "P006";
        case SyntaxFault::MissingSlice: return "P012";
        case SyntaxFault::TooDeep: return "P015";
    }
    return "P001";
}

SyntaxNode SyntaxTree::root() const {
    return entries.empty() ? SyntaxNode() : SyntaxNode(this, 0);
}

std::optional<std::vector<std::uint32_t>> SyntaxTree::rows_changed_since(const SyntaxTree& earlier) const {
    if (!row_edits || row_edits != earlier.row_edits) return std::nullopt;
    return row_edits->rows_since(earlier.row_edit_count);
}

std::span<const SyntaxTree::Row> SyntaxTree::rows_near(Span span) const {
    const auto first =
        std::ranges::partition_point(rows, [&](const Row& row) { return row.span.end < span.start; });
    return {first, std::partition_point(first, rows.end(),
                                        [&](const Row& row) { return row.span.start <= span.end; })};
}

bool SyntaxTree::damaged(Span span) const {
    return std::any_of(errors.begin(), errors.end(), [&](const SyntaxError& error) {
        return error.damage.touches(span) && error.certainty != Certainty::Harmless &&
               !error.is_missing_semicolon();
    });
}

Certainty SyntaxTree::certainty() const {
    Certainty least = Certainty::Harmless;
    for (const SyntaxError& error : errors) least = std::min(least, error.certainty);
    return least;
}

std::string_view SyntaxNode::spelling() const {
    return missing() && is(Syntax::Token) ? ts_language_symbol_name(tree_sitter_graphcal(), entry().symbol)
                                          : text();
}

SyntaxNode SyntaxNode::part(size_t position) const {
    Children rest = parts();
    for (; position > 0; --position) ++rest;
    return *rest;
}

SyntaxNode SyntaxNode::last_part() const {
    SyntaxNode last;
    for (const SyntaxNode node : parts()) last = node;
    return last;
}

size_t SyntaxNode::part_count() const {
    size_t count = 0;
    for (Children rest = parts(); rest != Children::end(); ++rest) ++count;
    return count;
}

SyntaxNode SyntaxNode::child(Syntax wanted) const {
    for (const SyntaxNode node : children()) {
        if (node.is(wanted)) return node;
    }
    return {};
}

SyntaxNode SyntaxNode::child(std::string_view token) const {
    for (const SyntaxNode node : children()) {
        if (node.is(token)) return node;
    }
    return {};
}

SyntaxNode SyntaxNode::after(std::string_view token) const {
    for (Children rest = children(); rest != Children::end(); ++rest) {
        if ((*rest).is(token)) return *++rest;
    }
    return {};
}

}  // namespace graphcal
