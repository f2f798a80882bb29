#pragma once

#include "analysis/eval/plots.hpp"
#include "server/rpc/json_text.hpp"

namespace graphcal::formats {

/// A chart's Vega-Lite specification, as JSON on one line.
rpc::JsonText plot_json(const Chart& chart, const EditionRules& rules);
/// A JSON array of those that are not hidden and can be drawn, laid out on lines.
rpc::JsonText plots_json(const std::vector<Chart>& charts, const EditionRules& rules);

}  // namespace graphcal::formats
