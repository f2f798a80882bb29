#pragma once

#include <string_view>
#include <vector>

#include "analysis/study/cells/cell.hpp"

namespace graphcal::study {

/// What a slope does not tell of the way from a number to the result. Where several hold, the last counts.
enum class Irregularity : std::uint8_t {
    None,
    /// The slope is zero just here.
    Flat,
    /// The result jumps at some other value.
    DistantStep,
    /// The slope may differ to the two sides.
    Kink,
    /// The result may jump just here.
    Step,
};

/// How the result that is studied responds to one value. It has the shape of that value.
struct Sensitivity {
    /// The derivative. That of a condition is the derivative by its margin.
    double slope = 0;
    /// The sum of the sizes of the slopes that were added up, which tells whether they cancel.
    double gross = 0;
    Irregularity irregularity = Irregularity::None;
    /// A value on the way lies on one of its bounds, so the slope holds to one side only.
    bool at_bound = false;
    /// The function or keyword that is irregular.
    std::string_view cause;
    /// By position along the first axis, by field, or the real and the imaginary part. It may end early.
    std::vector<Sensitivity> parts;

    bool any() const {
        return slope != 0 || gross != 0 || irregularity != Irregularity::None || !parts.empty();
    }
    const Sensitivity& operator[](size_t part) const;
    void add(const Sensitivity& other);
    void add(PathView path, const Sensitivity& other);
    /// Takes slopes that cancel but for rounding as zero.
    void settle();

    // Each gives that to an operand of the operation that computes the value.
    /// The operand has no effect if the factor is zero.
    Sensitivity times(double factor) const;
    /// For a function that may be flat or vertical here.
    Sensitivity through(double derivative, std::string_view function) const;
    Sensitivity through_kink(double derivative, std::string_view function) const;
    static Sensitivity step(std::string_view cause) {
        return {.irregularity = Irregularity::Step, .cause = cause};
    }
    static Sensitivity distant_step(std::string_view cause) {
        return {.irregularity = Irregularity::DistantStep, .cause = cause};
    }
};

/// Equal but for rounding.
bool coincide(double a, double b);

}  // namespace graphcal::study
