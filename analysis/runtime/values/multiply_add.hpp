#pragma once

#include <cmath>

namespace graphcal {

/// What `std::fma` must give, worked out in integers.
double multiply_add_in_integers(double a, double b, double c);

/// `a * b + c`, rounded once.
inline double multiply_add(double a, double b, double c) {
// Without the processor's instruction, MinGW's `fma` rounds more than once.
#if defined(__MINGW32__) && defined(__x86_64__) && !defined(__FMA__)
    return multiply_add_in_integers(a, b, c);
#else
    return std::fma(a, b, c);
#endif
}

}  // namespace graphcal
