#pragma once

#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

/// Whether `after` is free of errors and has the nodes, tokens and comments of `before`, in the
/// same places. Only spacing and commas may differ.
bool same_syntax(const SyntaxTree& before, const SyntaxTree& after);

}  // namespace graphcal
