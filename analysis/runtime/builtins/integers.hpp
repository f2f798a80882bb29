#pragma once

#include <optional>

#include "analysis/runtime/program/program.hpp"

namespace graphcal {

/// One of AddInt to DivideCeil; empty on overflow or division by zero.
inline std::optional<std::int64_t> integer_arithmetic(Op op, std::int64_t a, std::int64_t b,
                                                      const EditionRules& rules) {
    std::int64_t result = 1;
    switch (op) {
        case Op::AddInt: return __builtin_add_overflow(a, b, &result) ? std::nullopt : std::optional(result);
        case Op::SubtractInt:
            return __builtin_sub_overflow(a, b, &result) ? std::nullopt : std::optional(result);
        case Op::MultiplyInt:
            return __builtin_mul_overflow(a, b, &result) ? std::nullopt : std::optional(result);
        case Op::PowerInt:
            for (; b > 0; b /= 2) {
                if (b % 2 == 1 && __builtin_mul_overflow(result, a, &result)) return std::nullopt;
                if (b > 1 && __builtin_mul_overflow(a, a, &a)) return std::nullopt;
            }
            return result;
        case Op::Remainder:
            // The quotient of the lowest `Int` and -1 overflows, but nothing remains.
            if (b == 0 || (a == INT64_MIN && b == -1 && rules.remainder_can_overflow)) return std::nullopt;
            return b == -1 ? 0 : a % b;
        default:
            if (b == 0 || (a == INT64_MIN && b == -1)) return std::nullopt;
            if (op == Op::DivideInt || a % b == 0) return a / b;
            if ((a < 0) != (b < 0)) return a / b - (op == Op::DivideFloor ? 1 : 0);
            return a / b + (op == Op::DivideCeil ? 1 : 0);
    }
}

}  // namespace graphcal
