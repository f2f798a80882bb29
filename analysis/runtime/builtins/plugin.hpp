#pragma once

#include <span>
#include <string_view>

#include "analysis/runtime/values/value.hpp"

namespace graphcal {

// The plugin that is built in, `graphcal:demo`. Older releases let the user declare any signature, so it
// trusts nothing about its arguments.

struct DemoSignature {
    /// As `plugin_shape` writes it.
    std::string_view shape;
    /// What follows its name in a declaration; empty if that needs a type of the user's.
    std::string_view declaration;
};

bool demo_function_exists(std::string_view name);
/// For a function that exists.
DemoSignature demo_signature(std::string_view name);
/// `record` is the constructor of the declared result, if that is a record. Throws a Failure.
Value call_demo_function(std::string_view name, std::span<const Value> arguments, Value::Kind result,
                         const Constructor* record);

}  // namespace graphcal
