#pragma once

#include <optional>

#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

/// An error where a declaration nests more deeply than upstream allows.
std::optional<SyntaxError> check_nesting(const SyntaxTree& tree);

}  // namespace graphcal
