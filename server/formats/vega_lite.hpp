#pragma once

#include <nlohmann/json_fwd.hpp>

#include "analysis/eval/plots.hpp"
#include "server/rpc/json_text.hpp"

namespace graphcal::formats {

/// A chart's Vega-Lite specification, as `eval --plot` prints it.
nlohmann::json specification(const Chart& chart, const EditionRules& rules);
/// A JSON array of those that are not hidden and can be drawn, laid out on lines.
rpc::JsonText plots_json(const std::vector<Chart>& charts, const EditionRules& rules);

}  // namespace graphcal::formats
