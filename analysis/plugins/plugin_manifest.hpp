#pragma once

#include <map>
#include <string>
#include <string_view>

#include "analysis/plugins/plugin_signature.hpp"

namespace graphcal {

/// A module's functions, by name.
using PluginManifest = std::map<std::string, PluginSignature, std::less<>>;

/// Reads the JSON in a module's section `graphcal-manifest`. Throws a PluginFault.
PluginManifest read_plugin_manifest(std::string_view json);

}  // namespace graphcal
