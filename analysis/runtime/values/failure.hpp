#pragma once

#include <cmath>
#include <string>

namespace graphcal {

/// Thrown when a formula has no result; caught where the evaluation of its value began.
struct Failure {
    std::string message;
    bool out_of_bounds = false;
};

[[noreturn]] void fail(std::string message);
[[noreturn]] void fail_not_finite(double number, const char* operation);

inline double finite(double number, const char* operation) {
    if (!std::isfinite(number)) [[unlikely]]
        fail_not_finite(number, operation);
    return number;
}

}  // namespace graphcal
