#pragma once

#include <functional>
#include <nlohmann/json.hpp>

#include "analysis/runtime/values/outcome.hpp"
#include "analysis/semantics/text/value_text.hpp"

namespace graphcal::cli {

using GapJson = std::function<nlohmann::json(const Outcome& reason)>;

/// A value in upstream's JSON. `gap` writes each part that is missing, and may be empty if none is.
nlohmann::json value_json(const Value& value, Type type, const ValuePrinter& printer,
                          const GapJson& gap = {});

void write_json(const nlohmann::json& json);

}  // namespace graphcal::cli
