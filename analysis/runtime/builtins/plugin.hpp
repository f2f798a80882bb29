#pragma once

#include <span>
#include <string_view>

#include "analysis/runtime/values/value.hpp"

namespace graphcal {

// The plugin that is built in, `graphcal:demo`. Its signatures are the user's to declare, so it
// trusts nothing about its arguments.

bool demo_function_exists(std::string_view name);
/// `record` is the constructor of the declared result, if that is a record. Throws a Failure.
Value call_demo_function(std::string_view name, std::span<const Value> arguments, Value::Kind result,
                         const Constructor* record);

}  // namespace graphcal
