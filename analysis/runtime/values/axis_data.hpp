#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "analysis/model/declarations/name.hpp"

namespace graphcal {

struct DisplayUnit;

/// The entries of an axis.
struct AxisData {
    enum class Kind : std::uint8_t { Labels, Coordinates, Positions };

    Kind kind = Kind::Positions;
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
        return position + 1 == size ? last : start + step * position;
    }

    friend bool operator==(const AxisData&, const AxisData&) = default;
};

}  // namespace graphcal
