#pragma once

#include "analysis/eval/plots.hpp"

namespace graphcal::ide {

/// Why a chart that has its values still makes no drawing; empty if it makes one. The language accepts more
/// properties than can be drawn.
std::string drawing_fault(const Chart& chart);

}  // namespace graphcal::ide
