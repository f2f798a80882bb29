#pragma once

#include <string_view>

namespace graphcal {

/// Whether a name matches a pattern with `*`, `?`, `[...]` and `\`. It goes byte by byte, as Git does, and as
/// POSIX's `fnmatch` does with no flags in the C locale.
bool matches_wildcards(std::string_view pattern, std::string_view name);

}  // namespace graphcal
