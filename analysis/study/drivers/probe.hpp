// Tries values just beside an input, where the derivatives of the single operations cannot be trusted.

#pragma once

#include <functional>
#include <optional>

#include "analysis/study/cells/cell.hpp"

namespace graphcal::study {

/// What a result does to one side of an input.
struct Response {
    enum class Kind : std::uint8_t { NoValue, Unmoved, Sloped, Vertical, Jumps };

    Kind kind = Kind::NoValue;
    /// Only if it is Unmoved or Sloped.
    std::optional<double> slope;
};

struct Responses {
    Response below;
    Response above;
};

constexpr size_t evaluations_in_a_probe = 4;

/// `measure` evaluates the result, which is `now` at present. A change up to `noise` is taken for rounding.
Responses probe(const Cell& input, const std::function<std::optional<double>()>& measure, double now,
                double noise);

}  // namespace graphcal::study
