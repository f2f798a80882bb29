#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

// Word processors, web pages and input methods put in characters that look like the language's own:
// a non-breaking space, curly quotes, a minus sign, `°`.

/// Gives an error for each in the code of a declaration, and overwrites it with as many bytes of what
/// was meant, so that the rest can be parsed.
std::vector<SyntaxError> mend_lookalikes(std::string& code);

/// Names the one at the start of a text in any language, if there is one.
std::optional<std::string> describe_lookalike(std::string_view text);

/// Whether it is blank or invisible, and yet no space of the language.
bool is_odd_space(std::string_view character);

}  // namespace graphcal
