#pragma once

#include <atomic>
#include <optional>
#include <span>
#include <string_view>

#include "analysis/plugins/plugin_call.hpp"
#include "analysis/plugins/plugin_signature.hpp"
#include "analysis/plugins/wasmi/binding.hpp"

namespace graphcal {

constexpr std::string_view plugin_allocator = "graphcal_alloc";
constexpr std::string_view plugin_deallocator = "graphcal_free";

struct InstanceCall {
    const wasmi::Module& code;
    /// The export to run first, if there is one.
    std::string_view start;
    std::string_view function;
    const PluginSignature& signature;
    std::span<const PluginNumbers> arguments;
    /// For all of it: starting, allocating, the function, and freeing.
    std::uint64_t fuel;
};

/// Empty if it was cancelled.
std::optional<PluginResult> run_in_new_instance(const InstanceCall& call, const std::atomic<bool>& cancelled);

}  // namespace graphcal
