#pragma once

#include <optional>
#include <string_view>

#include "parser/recovery/repair.hpp"

namespace graphcal {

/// How many cells the commas of a header or a row make.
size_t count_cells(std::string_view row);

/// Repairs each cell of a row on its own, so that every cell stays in its column. Declines where the
/// mistake is in the row itself: a lost `,`, `:` or `;`.
std::optional<Repair> repair_cells(std::string_view text, Span row, size_t columns);

}  // namespace graphcal
