#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "analysis/plugins/call_cache.hpp"
#include "analysis/plugins/plugin_call.hpp"
#include "analysis/plugins/plugin_fault.hpp"
#include "analysis/plugins/plugin_manifest.hpp"

namespace graphcal {

namespace wasmi {
struct Module;
}

/// A `.wasm` file that has been validated and compiled, or else found faulty. Any thread may use it.
class PluginModule {
public:
    /// Takes any bytes, and runs none of them.
    explicit PluginModule(std::string_view bytes);

    /// The one module for these bytes, which all releases and all copies of a workspace share while any of
    /// them holds it. `loads` is counted up if there was none.
    static std::shared_ptr<const PluginModule> shared(std::string_view bytes, size_t& loads);

    const std::optional<PluginFault>& fault() const { return fault_; }
    /// Empty if it is faulty.
    const PluginManifest& functions() const { return functions_; }

    /// Runs one of its functions in an instance of its own, unless the result is remembered. The arguments
    /// must fit the function's signature. Empty if it was cancelled.
    std::optional<PluginResult> call(const std::string& function, std::span<const PluginNumbers> arguments,
                                     std::uint64_t fuel, const std::atomic<bool>& cancelled) const;
    /// How many calls have been run, for tests that count work.
    size_t calls_run() const { return calls_run_; }

private:
    void load();

    std::string bytes_;
    std::shared_ptr<wasmi::Module> code_;
    /// The export that stands for its start function; empty if it has none.
    std::string start_;
    PluginManifest functions_;
    std::optional<PluginFault> fault_;
    mutable CallCache results_;
    mutable std::atomic<size_t> calls_run_ = 0;
};

}  // namespace graphcal
