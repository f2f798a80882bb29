#pragma once

#include <atomic>
#include <optional>
#include <span>
#include <string_view>

#include "analysis/plugins/plugin_call.hpp"
#include "analysis/runtime/values/value.hpp"

namespace graphcal {

/// Calls a WebAssembly plugin with arguments that fit its signature. A failure calls it `name`, and `record`
/// is the constructor of its result, if that is a record. Throws a Failure. Empty if it was cancelled.
std::optional<Value> call_module_function(const PluginFunction& function, std::string_view name,
                                          std::span<const Value> arguments, const Constructor* record,
                                          const std::atomic<bool>& cancelled);

}  // namespace graphcal
