#pragma once

#include <algorithm>
#include <string_view>

namespace graphcal {

/// Without the spaces and tabs at its end.
inline std::string_view trimmed_end(std::string_view text) {
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

/// Without the spaces and tabs at either end.
inline std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return trimmed_end(text);
}

}  // namespace graphcal
