#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace graphcal {

class PluginModule;

constexpr std::uint64_t default_plugin_fuel = 100'000'000;

/// A function of a module, ready to be called.
struct PluginFunction {
    std::shared_ptr<const PluginModule> module;
    /// One that the module has.
    std::string name;
    /// About how many instructions one call may run.
    std::uint64_t fuel = default_plugin_fuel;

    friend bool operator==(const PluginFunction&, const PluginFunction&) = default;
};

/// An argument or a result as the module sees it: one number, an array's elements with the last axis varying
/// fastest, or a record's fields.
struct PluginNumbers {
    std::vector<double> numbers;
    /// Empty unless it is an array.
    std::vector<std::uint32_t> shape;
};

struct PluginResult {
    /// Whatever the module gave, which may not even be finite.
    PluginNumbers value;
    /// Why there is no value, to follow the function's name in a sentence; empty if there is one.
    std::string failure;
};

}  // namespace graphcal
