// Turns a spreadsheet's words into plain text and into names.

#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace graphcal::spreadsheet {

/// On one line and trimmed, with the ASCII forms of special spaces, digits and signs. `m²` becomes `m^2`.
std::string normalized_text(std::string_view text);

/// Its letters and digits alone, in lower case: `Solar panel` and `SolarPanel` are the same.
std::string normalized_key(std::string_view text);

// Each drops accents and whatever else a name cannot hold, and may be empty or start with a digit.
std::string pascal_case(std::string_view text);
std::string snake_case(std::string_view text);
/// Whether those two lose more of a text than its spaces, hyphens and accents.
bool loses_meaning(std::string_view text);

bool is_among(std::string_view word, std::initializer_list<std::string_view> words);

}  // namespace graphcal::spreadsheet
