// Turns a spreadsheet's words into plain text and into names.

#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace graphcal::spreadsheet {

/// On one line and trimmed, with the ASCII forms of special spaces, digits and signs. `m²` becomes `m^2`.
std::string normalized_text(std::string_view text);
std::string without_accents(std::string_view text);
void replace_each(std::string& text, std::string_view old_text, std::string_view new_text);

/// Its letters and digits alone, in lower case: `Solar panel` and `SolarPanel` are the same.
std::string normalized_key(std::string_view text);

// Each drops accents and whatever else a name cannot hold, and may be empty or start with a digit.
std::string pascal_case(std::string_view text);
std::string snake_case(std::string_view text);
/// Whether those two lose more of a text than its spaces, hyphens and accents.
bool loses_meaning(std::string_view text);

/// The two sides of `Part \ Mode` or `active: Safe`; the second is empty without the mark.
std::pair<std::string, std::string> split_at(const std::string& text, std::string_view mark);

/// Whether one of its words, in lower case and without accents, is among these.
bool has_word(std::string_view text, std::initializer_list<std::string_view> words);
bool is_among(std::string_view word, std::initializer_list<std::string_view> words);

}  // namespace graphcal::spreadsheet
