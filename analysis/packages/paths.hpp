#pragma once

#include <string>
#include <string_view>

// On every system, a path is UTF-8 text with `/` between its parts. An absolute one looks like `/home/a.gcl`,
// or on Windows like `C:/models/a.gcl` or `//server/share/a.gcl`.

namespace graphcal {

bool is_absolute(std::string_view path);

/// The part that has no folder above it, without a `/` at its end: `C:`, `//server/share`, or nothing.
std::string_view root_of(std::string_view path);

/// `path` if that is absolute, and otherwise `path` as seen from `folder`.
std::string joined_path(std::string_view folder, std::string_view path);

/// An absolute path without `.`, `..` and needless slashes. It goes by the text, and so follows no link.
std::string normal_path(std::string_view path);

}  // namespace graphcal
