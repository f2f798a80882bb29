#pragma once

#include <vector>

#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

/// Errors for forms that no edition allows. The grammar accepts them so that each can get a precise message.
std::vector<SyntaxError> check_shapes(const SyntaxTree& tree);

}  // namespace graphcal
