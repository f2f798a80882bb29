#pragma once

#include <string>
#include <string_view>

namespace graphcal {

/// The first line of a text in so many screen cells. If any of the text is left out, the last of them is `…`.
std::string cut_to(std::string_view text, size_t cells);

}  // namespace graphcal
