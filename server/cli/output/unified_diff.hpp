#pragma once

#include <string>
#include <string_view>

#include "server/cli/output/terminal.hpp"

namespace graphcal::cli {

/// The change from `before` to `after` with three lines of context, as `patch -p0` reads it.
/// Empty if the texts are equal.
std::string unified_diff(std::string_view path, std::string_view before, std::string_view after,
                         Colour colour = Colour::Off);

}  // namespace graphcal::cli
