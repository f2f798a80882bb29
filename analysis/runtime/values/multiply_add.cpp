#include "analysis/runtime/values/multiply_add.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

namespace graphcal {
namespace {

using Bits128 = __uint128_t;

/// `size` times 2 to the power `exponent`, with a sign.
struct WideReal {
    Bits128 size = 0;
    int exponent = 0;
    bool negative = false;
};

int width_of(Bits128 bits) {
    const auto high = static_cast<std::uint64_t>(bits >> 64U);
    return high != 0 ? 128 - std::countl_zero(high) : 64 - std::countl_zero(static_cast<std::uint64_t>(bits));
}

// The size has exactly 53 bits. The real is finite and not zero.
WideReal wide_real(double real) {
    constexpr std::uint64_t leading_bit = std::uint64_t{1} << 52U;
    const auto bits = std::bit_cast<std::uint64_t>(real);
    const auto biased = static_cast<int>(bits >> 52U & 0x7FFU);
    const std::uint64_t size = bits % leading_bit + (biased > 0 ? leading_bit : 0);
    const int lacking = 53 - width_of(size);
    return {size << static_cast<unsigned>(lacking), std::max(biased, 1) - 1075 - lacking, real < 0};
}

// The last bit is set if any was dropped, which is all that a later rounding needs to know of them.
Bits128 without_last_bits(Bits128 bits, int count) {
    const auto shift = static_cast<unsigned>(std::min(count, 127));
    const Bits128 kept = bits >> shift;
    return kept << shift == bits ? kept : kept | 1U;
}

// To the nearest real, and a half to the even one.
double nearest_real(const WideReal& real) {
    const int spare = std::max(width_of(real.size) - 53, -1074 - real.exponent);
    // Two bits beyond those that stay tell less than a half, a half, and more.
    const auto bits = static_cast<std::uint64_t>(spare >= 2 ? without_last_bits(real.size, spare - 2)
                                                            : real.size << static_cast<unsigned>(2 - spare));
    const std::uint64_t kept = (bits + 1 + (bits >> 2U & 1U)) >> 2U;
    const double size = std::ldexp(static_cast<double>(kept), real.exponent + spare);
    return real.negative ? -size : size;
}

}  // namespace

double multiply_add_in_integers(double a, double b, double c) {
    if (a == 0 || b == 0 || !std::isfinite(a) || !std::isfinite(b)) return a * b + c;
    if (!std::isfinite(c)) return c;
    if (c == 0) return a * b;
    const WideReal x = wide_real(a);
    const WideReal y = wide_real(b);
    const WideReal z = wide_real(c);
    // Both terms get about 126 bits. One loses bits only if it is too small to cancel much of the other.
    WideReal first{x.size * y.size << 20U, x.exponent + y.exponent - 20, x.negative != y.negative};
    WideReal second{z.size << 73U, z.exponent - 73, z.negative};
    const int exponent = std::max(first.exponent, second.exponent);
    first.size = without_last_bits(first.size, exponent - first.exponent);
    second.size = without_last_bits(second.size, exponent - second.exponent);
    if (first.size < second.size) std::swap(first, second);
    const Bits128 size =
        first.negative == second.negative ? first.size + second.size : first.size - second.size;
    return size == 0 ? 0 : nearest_real({size, exponent, first.negative});
}

}  // namespace graphcal
