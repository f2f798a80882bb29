#pragma once

#include <functional>
#include <string>

#include "analysis/types/dimension.hpp"

namespace graphcal {

enum class ProductStyle : std::uint8_t {
    /// As a type is written in a file: `Length^(1/2) / Time`, or `Dimensionless`.
    Source,
    /// As upstream prints a unit, with the prelude's first: `m^1/2/s`, or nothing.
    Unit,
    /// The same with spaces, for an axis of a plot: `Length^1/2 / Time`.
    Title,
};

/// A dimension as a product and quotient of its base dimensions, each under a name of the caller's choice.
std::string product_text(Dimension dimension, ProductStyle style,
                         const std::function<std::string(Dimension::Base)>& name_of);

}  // namespace graphcal
