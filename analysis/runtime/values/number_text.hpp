#pragma once

#include <cstdint>
#include <string>

namespace graphcal {

enum class Digits : std::uint8_t {
    /// Seven significant digits, with an exponent below 1e-4 and from 1e15.
    Significant,
    /// At most six decimals, and never an exponent.
    Decimals,
};

std::string number_text(double number, Digits digits = Digits::Significant);

}  // namespace graphcal
