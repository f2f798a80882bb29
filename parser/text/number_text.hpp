// Every way in which the program prints a real number, and how it reads one back.

#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace graphcal {

enum class NumberStyle : std::uint8_t {
    /// Seven significant digits, with an exponent below 1e-4 and from 1e15: `0.3333333`, `1.234568e-7`.
    Significant,
    /// At most six decimals, and never an exponent: `0.333333`.
    Decimals,
    /// The fewest digits that read back as the same number: `12`, `1.5e-09`. Zero keeps its sign.
    Shortest,
    /// Those digits, and never an exponent: `0.0000000015`.
    ShortestFixed,
    /// Those digits as a Graphcal literal, for a finite number: `12.0`, `1.5e-9`.
    Literal,
    /// As the slicing console writes them: whole numbers in full, `NaN`, `Inf`, and `1.23457e-07`.
    Matlab,
};

/// So many significant digits tell any two numbers apart.
inline constexpr int all_digits = 17;

/// The style Significant with another number of digits, from 1 to `all_digits`.
std::string significant_text(double number, int digits);

/// `matlab_digits` is the most significant digits that the style Matlab writes. The others ignore it.
std::string number_text(double number, NumberStyle style = NumberStyle::Significant, int matlab_digits = 15);

/// The real that a text starts with; `otherwise` if there is none, or if it is beyond the range of reals.
double real_or(std::string_view text, double otherwise);

}  // namespace graphcal
