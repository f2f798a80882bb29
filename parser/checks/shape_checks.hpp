#pragma once

#include <vector>

#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

/// What the grammar lets through, for the sake of a better message, but no edition could mean.
std::vector<SyntaxError> check_shapes(const SyntaxTree& tree);

}  // namespace graphcal
