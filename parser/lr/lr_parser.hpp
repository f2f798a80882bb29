#pragma once

#include <string_view>
#include <vector>

#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

/// Later stages recurse over a tree, so its depth is bounded when it is made. The language's own limit
/// is met well before this; see nesting.hpp.
constexpr size_t deepest_nesting = 1024;

/// The tree of one well-formed declaration, made straight from the parse table.
///
/// It equals a copy of the runtime's tree, which takes several times longer to build. Empty for
/// anything else, and for what nests too deeply; those are left to the runtime.
std::vector<SyntaxTree::Entry> parse_with_lr(std::string_view text);

}  // namespace graphcal
