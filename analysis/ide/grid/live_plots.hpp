#pragma once

#include "analysis/eval/plots.hpp"

namespace graphcal::ide {

/// A file's charts in the order of its text. Their numbers are in the units that the model uses, which the
/// titles name, and the plots of a layer agree on them. One that could not be drawn has a `failure`.
std::vector<Chart> live_plots(File& file);

/// Changes with anything that a chart draws.
size_t chart_fingerprint(const Chart& chart);

}  // namespace graphcal::ide
