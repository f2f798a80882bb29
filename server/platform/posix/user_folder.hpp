#pragma once

#include "server/platform/program.hpp"

namespace graphcal::platform {

/// A folder of the XDG specification: the one that its variable names, or else its place under the home
/// folder. Relative paths do not count.
inline std::optional<std::string> user_folder(const std::string& variable, const std::string& under_home) {
    if (std::string chosen = environment_variable(variable).value_or(""); chosen.starts_with('/'))
        return chosen;
    const std::string home = environment_variable("HOME").value_or("");
    return home.starts_with('/') ? std::optional(home + "/" + under_home) : std::nullopt;
}

}  // namespace graphcal::platform
