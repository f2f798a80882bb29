#pragma once

#include <string_view>

namespace graphcal::rpc {

/// The bytes in the first character of a text that is not empty; zero if they are not UTF-8.
size_t character_length(std::string_view text);

}  // namespace graphcal::rpc
