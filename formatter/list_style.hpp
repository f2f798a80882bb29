#pragma once

#include <span>

#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

/// How the items between a pair of brackets are laid out.
struct ListStyle {
    enum class Breaks : std::uint8_t {
        Never,
        /// `(a, b)`, or one item a line.
        IfLong,
        /// `{ a, b }`, or one item a line.
        IfLongPadded,
        /// `{ a, b }`, or all the items on one line between the braces, or one item a line.
        InTwoSteps,
        Always,
    };
    /// Where an item may have comments.
    enum class Comments : std::uint8_t { Nowhere, Above, AboveAndBeside };

    Breaks breaks = Breaks::Never;
    Comments comments = Comments::Nowhere;
    /// A broken list ends in a comma.
    bool final_comma = false;
    /// Where the list is broken even though it is empty, an empty line stands for its items.
    bool breaks_when_empty = false;
};

/// The style of a node's brackets. `path` leads from the declaration down to that node.
ListStyle list_style(std::span<const SyntaxNode> path);

}  // namespace graphcal
