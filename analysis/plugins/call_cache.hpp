#pragma once

#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>

#include "analysis/plugins/plugin_call.hpp"

namespace graphcal {

/// The results of a module's latest calls, within a bounded size. A call starts from a fresh state, so it
/// would only give the same again. Any thread may use it.
class CallCache {
public:
    static std::string key(const std::string& function, std::span<const PluginNumbers> arguments,
                           std::uint64_t fuel);

    std::optional<PluginResult> find(const std::string& key);
    void add(std::string key, PluginResult result);

private:
    void add_recent(std::string key, PluginResult result);

    std::mutex guard_;
    /// When the recent ones fill their room, they become the older ones, and those are forgotten.
    std::unordered_map<std::string, PluginResult> recent_;
    std::unordered_map<std::string, PluginResult> older_;
    size_t recent_bytes_ = 0;
};

}  // namespace graphcal
