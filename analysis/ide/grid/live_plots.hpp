#pragma once

#include "analysis/eval/plots.hpp"

namespace graphcal::ide {

/// A file's charts in the order of its text. Their numbers are those of `eval --plot`, and in every
/// edition each title names the unit that they are in.
std::vector<Chart> live_plots(File& file);

/// Changes with anything that a chart draws.
size_t chart_fingerprint(const Chart& chart);

}  // namespace graphcal::ide
