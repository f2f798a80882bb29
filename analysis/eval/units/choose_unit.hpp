#pragma once

#include <functional>

#include "analysis/eval/units/unit_trace.hpp"

namespace graphcal {

/// Numbers that need one unit.
struct UnitQuestion {
    Dimension dimension;
    UnitTrace trace;
    /// The largest of them in SI units, without its sign. It is not called if their inputs settle the matter.
    std::function<double()> size;
    /// They belong to a `const node`, which cannot write every unit.
    bool constant = false;
};

/// The unit that the author would choose, among those that `reader` can write: that of the inputs, else one
/// that the module writes or declares, else an SI unit with a prefix. Null if the numbers need none, or it
/// has none.
const DisplayUnit* choose_unit(const UnitQuestion& question, Module& reader);

/// For `UnitQuestion::size`. It leaves out what is not finite.
double largest_size(std::span<const double> numbers);

}  // namespace graphcal
