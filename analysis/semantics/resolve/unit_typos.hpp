// Units that are spelt alike can differ a thousandfold, so few differences between two count as a typo.

#pragma once

#include <string_view>

#include "analysis/model/releases/edition.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {

/// Whether `written` can only be a way to mistype `unit`, and not a unit of another size.
bool is_typo_for_unit(std::string_view written, std::string_view unit);
/// Whether it lacks one letter of `unit` other than the first. Only the dimension can make that a typo.
bool lacks_a_letter_of(std::string_view written, std::string_view unit);

/// The built-in unit that a word such as `meters` or `Kelvin` names; null if there is none.
const PreludeUnit* unit_in_words(std::string_view written, const EditionRules& rules);

/// `degC`, `Fahrenheit` and the like.
bool names_shifted_temperature(std::string_view written);

}  // namespace graphcal
