#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "parser/text/span.hpp"

namespace graphcal {

std::string with_edits(std::string_view text, const std::vector<TextEdit>& edits);

/// The formatted text. Also checks that the edits give the same, and that a second pass has none.
std::string formatted(std::string_view source);

/// Checks that `wanted`, less its first line break, is what formatting makes of it once its spacing
/// is squeezed. Line breaks next to comments are kept.
void check_layout(std::string_view wanted);

}  // namespace graphcal
