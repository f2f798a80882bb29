#pragma once

#include <string>

#include "analysis/eval/plots.hpp"

namespace graphcal::formats {

/// A chart's Vega-Lite specification, as JSON on one line.
std::string plot_json(const Chart& chart, const EditionRules& rules);
/// A JSON array of those that are not hidden and can be drawn, laid out on lines.
std::string plots_json(const std::vector<Chart>& charts, const EditionRules& rules);

}  // namespace graphcal::formats
