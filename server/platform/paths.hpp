#pragma once

#include <optional>
#include <string>
#include <string_view>

// Between the system's ways to name a file and ours, which analysis/packages/paths.hpp describes.

namespace graphcal::platform {

/// A path as a person or another program wrote it, in our form. A relative one stays relative.
std::string portable_path(std::string_view written);

/// The file that a `file:` URI names, from its unescaped host and path. Absent if this system cannot reach
/// it.
std::optional<std::string> path_on_host(std::string_view host, std::string_view path);

/// The one name of a file: absolute, free of symbolic links, and in the case that it has on disk, as far as
/// it exists. It ends with `/` only if it is `/`.
std::string real_path(const std::string& path);

}  // namespace graphcal::platform
