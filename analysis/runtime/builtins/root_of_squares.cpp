#include "analysis/runtime/builtins/root_of_squares.hpp"

#include "analysis/runtime/builtins/exact.hpp"

namespace graphcal {
namespace {

// Dekker's product. In a loop it is quicker than `two_product`, which is a call on most x86-64 builds.
RoundedReal two_square(double number) {
    const double spread = number * (0x1p27 + 1);
    const double head = spread - (spread - number);
    const double tail = number - head;
    const double square = number * number;
    return {square, ((head * head - square) + 2 * head * tail) + tail * tail};
}

}  // namespace

void RootOfSquares::add(std::span<const double> numbers) {
    constexpr double greatest_scaled = 0x1p450;
    constexpr double step = 0x1p-600;
    // Copies stay in registers, as the numbers cannot overlap them.
    double scale = scale_;
    double high = high_;
    double low = low_;
    for (const double each : numbers) {
        // What underflows here is far below the last digit of the new square.
        while (std::abs(each * scale) > greatest_scaled) {
            scale *= step;
            high = high * step * step;
            low = low * step * step;
        }
        const RoundedReal square = two_square(each * scale);
        const RoundedReal sum = two_sum(high, square.rounded);
        high = sum.rounded;
        low += sum.error + square.error;
    }
    scale_ = scale;
    high_ = high;
    low_ = low;
}

double RootOfSquares::root() const {
    const RoundedReal sum = two_sum(high_, low_);
    if (sum.rounded == 0) return 0;
    // One step of Newton's method takes in the digits that `sqrt` did not see.
    const double first = std::sqrt(sum.rounded);
    const RoundedReal square = two_square(first);
    return (first + ((sum.rounded - square.rounded) - square.error + sum.error) / (2 * first)) / scale_;
}

}  // namespace graphcal
