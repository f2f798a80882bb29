#pragma once

#include <cmath>
#include <optional>

#include "parser/text/number_text.hpp"
#include "server/rpc/json_text.hpp"

namespace graphcal::formats {

/// Absent unless the number is finite, since JSON has no others.
inline rpc::JsonText real_json(std::optional<double> number) {
    if (!number || !std::isfinite(*number)) return {};
    return rpc::JsonText::verbatim(number_text(*number, NumberStyle::Shortest));
}

}  // namespace graphcal::formats
