// The significant digits that a user may ask for.

#pragma once

#include <charconv>
#include <optional>
#include <string_view>

namespace graphcal {

/// More would show the rounding of binary fractions: 350 g as 350.00000000000006 g.
inline constexpr int reliable_digits = 15;

/// Empty unless the text is a whole number from 1 to `reliable_digits`.
inline std::optional<int> significant_digits_in(std::string_view text) {
    int digits = 0;
    const char* end = std::from_chars(text.data(), text.data() + text.size(), digits).ptr;
    if (end != text.data() + text.size() || digits < 1 || digits > reliable_digits) return std::nullopt;
    return digits;
}

}  // namespace graphcal
