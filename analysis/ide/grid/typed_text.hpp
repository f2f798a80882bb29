// Completes what a user types into a cell.

#pragma once

#include <string>
#include <string_view>

#include "analysis/eval/instance.hpp"

namespace graphcal::ide {

/// The units of a number that is typed without one.
struct BareUnit {
    /// What it is read in.
    DisplayUnit shown{"", 1};
    /// What it is written in if the cell has no unit to keep. It differs if the module lacks `shown`.
    DisplayUnit writable{"", 1};
};

/// What follows the number of a literal such as `-2.5 km`; empty for any other cell.
std::string literal_unit(Decl& decl, ExprId cell);
/// Whether it is a number, or arithmetic on numbers, without any unit.
bool lacks_unit(std::string_view typed);

/// The source text for what is typed over a cell: without a leading `=`, with real numbers and a unit, or
/// with a label's index. It is not checked, but throws a Refusal if it would reach beyond the cell.
std::string completed_text(Computation& computation, ExprId cell, std::string_view typed,
                           const BareUnit& unit);

}  // namespace graphcal::ide
