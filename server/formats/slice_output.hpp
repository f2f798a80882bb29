#pragma once

#include <string>

#include "analysis/slicing/arrays/value.hpp"
#include "server/rpc/json_text.hpp"

namespace graphcal::formats {

/// One line, `{"size":[...],"data":[...]}`, with the data in column-major order.
/// A model's table also has `axes` and `unit`.
rpc::JsonText slice_json(const slicing::Value& value);

/// The rows of `value(:, :)`; for a model's table, with its labels and a header.
std::string slice_csv(const slicing::Value& value);

}  // namespace graphcal::formats
