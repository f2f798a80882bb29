#pragma once

#include <string>
#include <string_view>

namespace graphcal {

/// With `%XX` for each byte that is chosen.
std::string percent_escaped(std::string_view text, bool (*needs_escape)(char));

/// A path, or a part of one, as it stands in a URI. A colon is escaped too, since it could end a scheme.
std::string uri_escaped(std::string_view path);

/// The `file:` URI of an absolute path.
std::string file_uri(std::string_view path);

}  // namespace graphcal
