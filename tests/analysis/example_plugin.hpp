#pragma once

#include <fstream>
#include <sstream>
#include <string>

namespace graphcal::testing {

/// A module with `fn density(height: Length) -> Mass / Volume`.
inline std::string example_plugin() {
    std::ostringstream bytes;
    bytes << std::ifstream(GRAPHCAL_SOURCE_DIR "/examples/balloon/atmosphere.wasm", std::ios::binary).rdbuf();
    return bytes.str();
}

}  // namespace graphcal::testing
