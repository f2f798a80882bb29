// Each operation first tries ordinary reals, with a check that the result is the exact one rounded. What
// that cannot decide is done in integers of any length.

#include "analysis/runtime/builtins/exact.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <cstring>
#include <optional>

namespace graphcal {
namespace {

using LongInteger =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

constexpr int significand_bits = 53;
/// The least positive real is 2 to this power.
constexpr int least_exponent = -1074;
constexpr unsigned digit_bits = 32;
constexpr size_t digit_count = 66;

/// `whole` times 2 to the power `exponent`.
template <typename Whole>
struct Scaled {
    Whole whole = 0;
    std::int64_t exponent = 0;
};
using LongReal = Scaled<LongInteger>;

Scaled<std::int64_t> parts_of(double real) {
    constexpr std::uint64_t leading_bit = std::uint64_t{1} << 52U;
    const auto bits = std::bit_cast<std::uint64_t>(real);
    const auto biased = static_cast<int>(bits >> 52U & 0x7FFU);
    const auto whole = static_cast<std::int64_t>(bits % leading_bit + (biased > 0 ? leading_bit : 0));
    return {real < 0 ? -whole : whole, least_exponent + std::max(biased - 1, 0)};
}

LongReal long_real(double real) {
    const auto [whole, exponent] = parts_of(real);
    return {whole, exponent};
}

LongInteger doubled(const LongInteger& whole, std::int64_t times) {
    const LongInteger size = abs(whole) << static_cast<unsigned>(times);
    return whole < 0 ? -size : size;
}

LongReal long_sum(const LongReal& a, const LongReal& b) {
    if (a.whole == 0 || b.whole == 0) return a.whole == 0 ? b : a;
    const std::int64_t exponent = std::min(a.exponent, b.exponent);
    return {doubled(a.whole, a.exponent - exponent) + doubled(b.whole, b.exponent - exponent), exponent};
}

LongReal long_product(const LongReal& a, double b) {
    const auto [whole, exponent] = parts_of(b);
    return {a.whole * whole, a.exponent + exponent};
}

LongReal long_sum_of_products(double a, double b, double c, double d) {
    return long_sum(long_product(long_real(a), b), long_product(long_real(c), d));
}

LongReal long_total(double high, double low, std::span<const std::int64_t> digits) {
    LongReal total{0, least_exponent};
    for (size_t each = digits.size(); each-- > 0;)
        total.whole = doubled(total.whole, digit_bits) + digits[each];
    return long_sum(total, long_sum(long_real(high), long_real(low)));
}

// The divisor is positive.
RoundedOnce nearest_quotient(const LongReal& dividend, const LongReal& divisor = {1}) {
    if (dividend.whole == 0) return {};
    const LongInteger size = abs(dividend.whole);
    // The whole quotient gets 55 or 56 bits.
    const std::int64_t shift = significand_bits + 2 + static_cast<std::int64_t>(msb(divisor.whole)) -
                               static_cast<std::int64_t>(msb(size));
    LongInteger quotient;
    LongInteger remainder;
    divide_qr(doubled(size, std::max<std::int64_t>(shift, 0)),
              doubled(divisor.whole, std::max<std::int64_t>(-shift, 0)), quotient, remainder);
    const auto bits = quotient.convert_to<std::uint64_t>();
    const std::int64_t exponent = dividend.exponent - divisor.exponent - shift;
    const std::int64_t spare = std::max(static_cast<std::int64_t>(std::bit_width(bits)) - significand_bits,
                                        least_exponent - exponent);
    const std::uint64_t unit = std::uint64_t{1} << static_cast<unsigned>(std::min<std::int64_t>(spare, 63));
    const std::uint64_t rest = bits % unit;
    std::uint64_t kept = bits / unit;
    if (rest > unit / 2 || (rest == unit / 2 && (remainder != 0 || kept % 2 == 1))) ++kept;
    const double value = std::ldexp(static_cast<double>(kept),
                                    static_cast<int>(std::min<std::int64_t>(exponent + spare, 2000)));
    return {dividend.whole < 0 ? -value : value, kept == 0};
}

// No product or quotient of a few such numbers, nor its error, overflows or underflows.
bool is_moderate(double real) {
    return real == 0 || (std::abs(real) > 0x1p-150 && std::abs(real) < 0x1p150);
}

// Its own error is less than 2^-104 of the two products' sizes.
RoundedReal near_sum_of_products(double a, double b, double c, double d) {
    const RoundedReal first = two_product(a, b);
    const RoundedReal second = two_product(c, d);
    const RoundedReal sum = two_sum(first.rounded, second.rounded);
    return two_sum(sum.rounded, sum.error + (first.error + second.error));
}

// The dividend may be wrong by 2^-104 of `size`, which is at least its own, and the divisor by 2^-104 of
// itself. With the roundings here, that stays far within the margin. Rounding keeps order, so if both ends
// of the margin round alike, all between them does.
std::optional<double> certain_quotient(RoundedReal dividend, double size, RoundedReal divisor) {
    const double first = dividend.rounded / divisor.rounded;
    const double correction =
        (multiply_add(-first, divisor.rounded, dividend.rounded) + dividend.error - first * divisor.error) /
        divisor.rounded;
    const double margin = size / divisor.rounded * 0x1p-96;
    const double below = first + (correction - margin);
    return below == first + (correction + margin) ? std::optional(below) : std::nullopt;
}

/// Two reals side by side, which every processor that we run on has instructions for.
using RealPair = double __attribute__((vector_size(16)));
using BitsPair = std::uint64_t __attribute__((vector_size(16)));

constexpr size_t sum_block_size = 256;
/// Pairs that are summed apart, so that no addition waits for the one before.
constexpr size_t sum_ways = 4;
constexpr size_t sum_stride = 2 * sum_ways;

RealPair pair_at(const double* numbers) {
    RealPair pair;
    std::memcpy(&pair, numbers, sizeof pair);
    return pair;
}

BitsPair without_sign(RealPair pair) {
    return std::bit_cast<BitsPair>(pair) & (~std::uint64_t{0} >> 1U);
}

double greatest_size(std::span<const double> numbers) {
    std::array<RealPair, sum_ways> greatest{};
    for (size_t at = 0; at < numbers.size(); at += sum_stride) {
#pragma GCC unroll 4
        for (size_t way = 0; way < sum_ways; ++way) {
            const auto size = std::bit_cast<RealPair>(without_sign(pair_at(&numbers[at + 2 * way])));
            greatest[way] = greatest[way] > size ? greatest[way] : size;
        }
    }
    double result = 0;
    for (const RealPair pair : greatest) result = std::max({result, pair[0], pair[1]});
    return result;
}

struct LeadingParts {
    double coarse = 0;
    double fine = 0;
    /// Nothing is left of any number.
    bool complete = false;
};

// Rump, Ogita and Oishi's extraction. Let `grid` be a power of two, at least 2^9 times every number. Then
// `(grid + x) - grid` is x rounded to a multiple of 2^-53 grid, and both it and the rest of x are exact.
// Any sum of up to 2^8 such parts is a multiple too, and less than `grid`, so it is exact in any order.
// No rest exceeds 2^-53 grid, so the same holds for the rests and 2^-44 grid.
LeadingParts take_leading_parts(std::span<const double> numbers, double grid, double* rests) {
    const double fine_grid = grid * 0x1p-44;
    std::array<RealPair, sum_ways> coarse{};
    std::array<RealPair, sum_ways> fine{};
    BitsPair left{};
    for (size_t at = 0; at < numbers.size(); at += sum_stride) {
#pragma GCC unroll 4
        for (size_t way = 0; way < sum_ways; ++way) {
            const RealPair whole = pair_at(&numbers[at + 2 * way]);
            const RealPair first = (grid + whole) - grid;
            const RealPair second = (fine_grid + (whole - first)) - fine_grid;
            const RealPair rest = (whole - first) - second;
            coarse[way] += first;
            fine[way] += second;
            left |= std::bit_cast<BitsPair>(rest);
            std::memcpy(rests + at + 2 * way, &rest, sizeof rest);
        }
    }
    LeadingParts parts{.complete = (left[0] | left[1]) << 1U == 0};
    for (size_t way = 0; way < sum_ways; ++way) {
        parts.coarse += coarse[way][0] + coarse[way][1];
        parts.fine += fine[way][0] + fine[way][1];
    }
    return parts;
}

}  // namespace

void ExactSum::add(std::span<const double> numbers) {
    while (numbers.size() >= sum_stride) {
        const size_t count = std::min(numbers.size() - numbers.size() % sum_stride, sum_block_size);
        add_block(numbers.first(count));
        numbers = numbers.subspan(count);
    }
    for (const double each : numbers) add_term(each);
}

void ExactSum::add_block(std::span<const double> numbers) {
    // A pass takes 87 bits from the greatest number down, which is all unless sizes differ by 2^34.
    constexpr int most_passes = 3;
    std::array<double, sum_block_size> rests;
    for (int pass = 0; pass < most_passes; ++pass) {
        const double greatest = greatest_size(numbers);
        if (greatest == 0) return;
        if (greatest < 0x1p-900 || greatest > 0x1p1000) break;
        constexpr std::uint64_t exponent_bits = std::uint64_t{0x7FF} << 52U;
        const double grid =
            std::bit_cast<double>(std::bit_cast<std::uint64_t>(greatest) & exponent_bits) * 0x1p10;
        const LeadingParts parts = take_leading_parts(numbers, grid, rests.data());
        add_term(parts.coarse);
        add_term(parts.fine);
        if (parts.complete) return;
        numbers = std::span(rests).first(numbers.size());
    }
    for (const double each : numbers) add_to_digits(each);
}

void ExactSum::add_term(double term) {
    const RoundedReal high = two_sum(high_, term);
    const RoundedReal low = two_sum(low_, high.error);
    if (!std::isfinite(low.error)) return add_to_digits(term);
    high_ = high.rounded;
    low_ = low.rounded;
    add_to_digits(low.error);
}

void ExactSum::add_to_digits(double term) {
    if (term == 0) return;
    ++slow_terms_;
    digits_.resize(digit_count);
    const auto [whole, exponent] = parts_of(term);
    const auto place = static_cast<size_t>(exponent - least_exponent);
    const auto size = static_cast<std::uint64_t>(std::abs(whole));
    const std::int64_t sign = whole < 0 ? -1 : 1;
    const std::uint64_t above = size >> (digit_bits - place % digit_bits);
    digits_[place / digit_bits] += sign * static_cast<std::uint32_t>(size << place % digit_bits);
    digits_[place / digit_bits + 1] += sign * static_cast<std::uint32_t>(above);
    digits_[place / digit_bits + 2] += sign * static_cast<std::uint32_t>(above >> digit_bits);
}

double ExactSum::total() const {
    return digits_.empty() ? high_ + low_ : nearest_quotient(long_total(high_, low_, digits_)).value;
}

double ExactSum::over(std::uint32_t divisor) const {
    if (const RoundedReal sum = two_sum(high_, low_); digits_.empty() && is_moderate(sum.rounded)) {
        if (sum.error == 0) return sum.rounded / divisor;
        if (const auto quotient =
                certain_quotient(sum, std::abs(sum.rounded), {static_cast<double>(divisor)}))
            return *quotient;
    }
    return nearest_quotient(long_total(high_, low_, digits_), {divisor}).value;
}

RoundedOnce sum_of_products(double a, double b, double c, double d) {
    if (!is_moderate(a) || !is_moderate(b) || !is_moderate(c) || !is_moderate(d))
        return nearest_quotient(long_sum_of_products(a, b, c, d));
    const RoundedReal first = two_product(a, b);
    const RoundedReal second = two_product(c, d);
    ExactSum sum;
    sum.add(std::array{first.rounded, second.rounded, first.error, second.error});
    return {sum.total()};
}

RoundedOnce projection(double a, double b, double c, double d) {
    if (is_moderate(a) && is_moderate(b) && is_moderate(c) && is_moderate(d)) {
        const std::optional<double> quotient =
            certain_quotient(near_sum_of_products(a, b, c, d), std::abs(a * b) + std::abs(c * d),
                             near_sum_of_products(b, b, d, d));
        if (quotient) return {*quotient + 0.0};
    }
    return nearest_quotient(long_sum_of_products(a, b, c, d), long_sum_of_products(b, b, d, d));
}

RoundedOnce exact_product(std::span<const double> factors) {
    LongReal product{1};
    for (const double each : factors) product = long_product(product, each);
    return nearest_quotient(product);
}

}  // namespace graphcal
