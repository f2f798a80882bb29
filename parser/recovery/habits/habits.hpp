#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

/// Rewrites the habits in `code`, which is as long as `typed`, up to its first error of another kind. Gives
/// an error for each, with the places of `typed`, and notes what it adds to `code`.
std::vector<SyntaxError> mend_habits(std::string& code, std::string_view typed, std::vector<Span>& additions);

}  // namespace graphcal
