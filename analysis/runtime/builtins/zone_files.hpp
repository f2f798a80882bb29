#pragma once

#include <span>
#include <string_view>

namespace graphcal {

struct ZoneFile {
    std::string_view name;
    /// In the TZif format of RFC 8536.
    std::string_view bytes;
};

/// The time zone database that is built into the program. embed_zones.cmake writes the definition.
std::span<const ZoneFile> built_in_zones();

}  // namespace graphcal
