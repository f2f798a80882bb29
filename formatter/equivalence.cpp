#include "formatter/equivalence.hpp"

#include "parser/spacing.hpp"

namespace graphcal {
namespace {

std::vector<std::string_view> comments_in(std::string_view gap_text) {
    if (gap_text.find('/') == std::string_view::npos) return {};
    Gap gap(gap_text);
    gap.lower_trailing();
    return gap.leading;
}

/// One of the two trees, and how far its text has been compared.
struct Side {
    std::string_view gap_before(SyntaxNode leaf) {
        const Span gap{position, leaf.span().start};
        position = leaf.span().end;
        return gap.of(tree.text);
    }

    const SyntaxTree& tree;
    Offset position = 0;
};

bool same_node(SyntaxNode one, SyntaxNode other, Side& before, Side& after) {
    if (one.kind() != other.kind()) return false;
    SyntaxNode::Children ones = one.children();
    SyntaxNode::Children others = other.children();
    if (!*ones && !*others) {
        return one.text() == other.text() &&
               comments_in(before.gap_before(one)) == comments_in(after.gap_before(other));
    }
    for (;; ++ones, ++others) {
        if ((*ones).is(",")) ++ones;
        if ((*others).is(",")) ++others;
        if (!*ones || !*others) return !*ones && !*others;
        if (!same_node(*ones, *others, before, after)) return false;
    }
}

}  // namespace

bool same_syntax(const SyntaxTree& before, const SyntaxTree& after) {
    Side old_side{before};
    Side new_side{after};
    return after.errors.empty() && same_node(before.root(), after.root(), old_side, new_side);
}

}  // namespace graphcal
