#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace graphcal {

/// Why a module cannot be used as a plugin.
struct PluginFault {
    enum class Kind : std::uint8_t { Invalid, ForbiddenImport, OlderInterface, NoInterpreter };

    std::string message;
    Kind kind = Kind::Invalid;
};

/// A module's own words, which are UTF-8, on one line and without what a terminal would obey.
std::string printable_words(std::string_view text);

}  // namespace graphcal
