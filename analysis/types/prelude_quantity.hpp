#pragma once

#include <string_view>

#include "analysis/types/prelude.hpp"
#include "analysis/types/type.hpp"

namespace graphcal {

/// The type of the quantities of a dimension, which must be one of the prelude's.
inline Type prelude_quantity(std::string_view dimension) {
    return Type::quantity(prelude_dimension(Name(dimension))->dimension);
}

}  // namespace graphcal
