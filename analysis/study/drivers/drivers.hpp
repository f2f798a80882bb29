#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "analysis/study/cells/cell.hpp"
#include "analysis/study/trace/margin.hpp"

namespace graphcal::study {

/// A real cell of a param that moves a result.
struct Driver {
    enum class Mark : std::uint8_t {
        None,
        /// It lies on a bound, or a value on the way does, so the slope holds to one side only.
        Bound,
        /// The slope is zero just here.
        Flat,
        /// The slope differs to the two sides, or is infinite.
        Kink,
        /// The result jumps just here.
        Step,
        /// The result stays as it is nearby, and jumps further away.
        DistantStep,
    };

    Cell input;
    double value = 0;
    /// Where the cell is written.
    Place place;
    Mark mark = Mark::None;
    /// The function or keyword that the mark comes from, if one is known.
    std::string_view cause;
    /// In SI units. Empty at a kink or a step.
    std::optional<double> slope;
    /// The percent change of the result for one percent of the input. Also empty if the result is zero.
    std::optional<double> elasticity;
    /// At a kink or a step: the slopes below and above the input, where it has one.
    std::optional<double> slope_below;
    std::optional<double> slope_above;
};

struct Drivers {
    /// The number that is driven, which for a condition is its margin. It is zero if only rounding is left of
    /// it, and empty if the result has no value or is no single number.
    std::optional<double> result;
    std::optional<Margin> margin;
    /// The strongest first, and equals in the order of the text. Those at a kink or a step come last.
    std::vector<Driver> inputs;
    /// Those that are marked DistantStep and have no slope, in the order of the text.
    std::vector<Driver> switches;
};

/// The param itself, or the include's binding of it. Null if it only passes on a value of the model, and so
/// is no input.
Computation* formula_of_input(Computation& param);

/// It takes one pass back through the formulas, and a bounded number of trials at kinks and steps.
Drivers drivers_of(const Cell& result, Tracer& tracer);

}  // namespace graphcal::study
