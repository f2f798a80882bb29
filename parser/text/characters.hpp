// The classes of ASCII characters. Unlike those of <cctype>, they do not depend on the locale.

#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

namespace graphcal {

constexpr bool is_ascii(char c) {
    return static_cast<unsigned char>(c) < 0x80U;
}

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

constexpr bool is_upper_case(char c) {
    return c >= 'A' && c <= 'Z';
}

constexpr bool is_lower_case(char c) {
    return c >= 'a' && c <= 'z';
}

constexpr bool is_letter(char c) {
    return is_lower_case(c) || is_upper_case(c);
}

constexpr bool is_letter_or_digit(char c) {
    return is_letter(c) || is_digit(c);
}

/// A letter, a digit or `_`. The lexer asks this of most bytes of a file, so it is looked up in a table.
inline bool is_name_character(char c) {
    static constexpr auto table = [] {
        std::array<bool, 256> all{};
        for (char code = '0'; code <= 'z'; ++code) all[code] = is_letter_or_digit(code) || code == '_';
        return all;
    }();
    return table[static_cast<unsigned char>(c)];
}

constexpr char to_lower_case(char c) {
    return is_upper_case(c) ? static_cast<char>(c - 'A' + 'a') : c;
}

constexpr char to_upper_case(char c) {
    return is_lower_case(c) ? static_cast<char>(c - 'a' + 'A') : c;
}

constexpr bool equal_ignoring_case(char a, char b) {
    return to_lower_case(a) == to_lower_case(b);
}

inline std::string lower_case(std::string_view text) {
    std::string result(text);
    std::transform(result.begin(), result.end(), result.begin(), to_lower_case);
    return result;
}

}  // namespace graphcal
