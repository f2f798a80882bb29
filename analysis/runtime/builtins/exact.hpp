#pragma once

#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "analysis/runtime/values/multiply_add.hpp"

// Arithmetic that is exact until it rounds once, to the nearest real and a half to the even one. Operands
// are finite. A result that is too large is infinite.

namespace graphcal {

/// The number `rounded + error`.
struct RoundedReal {
    double rounded = 0;
    double error = 0;
};

/// Exact unless the product overflows, or its error underflows.
inline RoundedReal two_product(double a, double b) {
    const double product = a * b;
    return {product, multiply_add(a, b, -product)};
}

/// Exact unless the sum overflows, and then the error is not finite.
inline RoundedReal two_sum(double a, double b) {
    const double sum = a + b;
    const double of_b = sum - a;
    return {sum, (a - (sum - of_b)) + (b - of_b)};
}

/// Exact for every integer, though one real is only up to 2^53.
inline RoundedReal two_reals(std::int64_t whole) {
    const std::int64_t low = whole % (std::int64_t{1} << 32U);
    return two_sum(static_cast<double>(whole - low), static_cast<double>(low));
}

/// A sum of fewer than 2^31 reals. Their order makes no difference.
class ExactSum {
public:
    void add(std::span<const double> numbers);
    double total() const;
    /// The total over a positive whole number.
    double over(std::uint32_t divisor) const;

    /// How many terms have taken the slow way, for tests that count work.
    size_t slow_terms() const { return slow_terms_; }

private:
    void add_block(std::span<const double> numbers);
    void add_term(double term);
    void add_to_digits(double term);

    // The sum is `high_ + low_` and the digits. Ordinary data needs no digits.
    double high_ = 0;
    double low_ = 0;
    /// In base 2^32, from the least real upwards. They carry only when they are read.
    std::vector<std::int64_t> digits_;
    size_t slow_terms_ = 0;
};

struct RoundedOnce {
    double value = 0;
    /// It is zero only because it was rounded.
    bool underflows = false;
};

/// `a * b + c * d`
RoundedOnce sum_of_products(double a, double b, double c, double d);
/// `(a * b + c * d) / (b * b + d * d)`, which is one part of a complex quotient. `b` or `d` is not zero.
RoundedOnce projection(double a, double b, double c, double d);
RoundedOnce exact_product(std::span<const double> factors);

}  // namespace graphcal
