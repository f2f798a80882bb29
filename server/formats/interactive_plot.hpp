#pragma once

#include "analysis/eval/plots.hpp"
#include "server/rpc/json_text.hpp"

namespace graphcal::formats {

/// The Vega-Lite specification that an editor draws: that of `eval --plot`, with axes that fit the data and
/// can be zoomed, times in UTC, and a colour and a legend entry for each plot of a layer.
rpc::JsonText interactive_plot(const Chart& chart, EditionRules rules);

}  // namespace graphcal::formats
