// What the search knows of a model: a number goes in, and the state of the goal comes out.

#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <utility>

namespace graphcal::seek {

struct Response {
    enum class State : std::uint8_t {
        /// The input is beyond its bounds.
        Refused,
        /// The goal has no value.
        Absent,
        Present,
    };

    State state = State::Absent;
    bool holds = false;
    /// How far the goal is from holding, with a sign that turns where it begins to. NaN if nothing tells.
    double residual = NAN;
    /// Which comparison of a condition that is. Residuals of different ones have nothing to do with each
    /// other.
    std::pair<const void*, std::uint32_t> comparison{};
    /// The left side is above the right, in a goal that wants them to be equal or nearly so.
    bool above = false;
    /// The size of an equation's target, against which a residual may be mere rounding.
    double size = 0;
    /// It is absent because a plugin ran out of fuel, which takes too long to try often.
    bool out_of_fuel = false;
};

struct Problem {
    /// The input as it is, in SI units.
    double start = 0;
    /// The size of its unit, which gives the search a scale if it starts from zero.
    double unit = 1;
    bool is_integer = false;
    /// An equation between reals may be solved although no input makes it hold to the last bit.
    bool is_equation = false;
    std::function<Response(double)> respond;

    double scale() const { return start != 0 ? std::abs(start) : unit; }
    /// The search does not tell anything smaller from zero.
    double negligible() const { return 1e-60 * scale(); }
};

}  // namespace graphcal::seek
