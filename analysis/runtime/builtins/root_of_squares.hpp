#pragma once

#include <span>

namespace graphcal {

/// The root of a sum of squares, worked out with about twice the digits of a real. No square overflows or
/// underflows on the way.
class RootOfSquares {
public:
    void add(std::span<const double> numbers);
    /// Infinite if it is too large.
    double root() const;

private:
    /// A power of two by which the numbers are multiplied. It falls as greater ones arrive.
    double scale_ = 0x1p600;
    // The sum of the scaled numbers' squares is `high_ + low_`.
    double high_ = 0;
    double low_ = 0;
};

}  // namespace graphcal
