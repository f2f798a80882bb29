#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace graphcal {

/// The interpreter cannot pause a start function, so that could not be cancelled. This gives the module with
/// that function exported under `name` instead; empty if it has none. The module is valid, and has exports.
std::optional<std::string> with_start_exported(std::string_view module, std::string_view name);

}  // namespace graphcal
