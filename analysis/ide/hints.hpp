#pragma once

#include <string>
#include <vector>

#include "analysis/workspace/file.hpp"

namespace graphcal::ide {

struct Hint {
    enum class Kind : std::uint8_t { Value, Type };

    Offset offset = 0;
    Kind kind = Kind::Value;
    std::string label;
    /// Its value is still being computed.
    bool pending = false;
};

/// A hint after each declared name in `range`: its value, why it has none, or else its type.
std::vector<Hint> hints(File& file, Span range);

}  // namespace graphcal::ide
