#pragma once

#include <string>

#include "analysis/slicing/value.hpp"

namespace graphcal::cli {

/// One line, `{"size":[...],"data":[...]}`, with the data in column-major order.
std::string slice_json(const slicing::Value& value);

/// The rows of `value(:, :)`.
std::string slice_csv(const slicing::Value& value);

}  // namespace graphcal::cli
