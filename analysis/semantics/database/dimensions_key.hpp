#pragma once

#include "analysis/model/declarations/name.hpp"

namespace graphcal {

/// The name under which a module lists its dimensions, and the items that may be dimensions. No declaration
/// can have it.
inline Name dimensions_key() {
    static const Name key("(dimensions)");
    return key;
}

}  // namespace graphcal
