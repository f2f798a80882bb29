#pragma once

#include <cmath>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "analysis/model/declarations/name.hpp"
#include "analysis/runtime/values/multiply_add.hpp"

namespace graphcal {

struct DisplayUnit;

/// The entries of an axis.
struct AxisData {
    enum class Kind : std::uint8_t { Labels, Coordinates, Positions };
    /// How the coordinates before the last are computed, which decides their last bits.
    enum class Spacing : std::uint8_t { RoundedSteps, ExactSteps, BetweenEnds };

    Kind kind = Kind::Positions;
    Spacing spacing = Spacing::RoundedSteps;
    /// Zero while the axis waits for an include to bind it.
    std::uint32_t size = 0;
    std::vector<Name> labels;
    std::unordered_map<Name, std::uint32_t> positions;
    /// Coordinates, in SI units.
    double start = 0;
    double step = 0;
    double last = 0;
    const DisplayUnit* display = nullptr;

    double coordinate(std::uint32_t position) const {
        if (position + 1 == size) return last;
        if (spacing == Spacing::BetweenEnds) return between_ends(position);
        return spacing == Spacing::ExactSteps ? multiply_add(step, position, start) : start + step * position;
    }
    double between_ends(double position) const {
        const double share = position / (size - 1);
        return multiply_add(start, 1 - share, last * share);
    }

    friend bool operator==(const AxisData&, const AxisData&) = default;
};

}  // namespace graphcal
