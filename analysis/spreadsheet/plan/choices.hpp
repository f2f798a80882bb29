// Reads columns of keys and of constructors.

#pragma once

#include "analysis/runtime/values/axis_data.hpp"
#include "analysis/spreadsheet/columns/pasted_columns.hpp"
#include "analysis/spreadsheet/plan/additions.hpp"

namespace graphcal::spreadsheet {

/// An index as a type names it: `Part`, `lib::Part` or `Fin(3)`. Empty if the module has none.
Axis axis_named(std::string_view text, Module& module);

/// Whether a text is like `Open(flow: 0.4)`.
bool is_constructor_call(std::string_view text);

/// The type whose constructors the texts are, with their fields if they have any.
std::optional<std::string> type_of_constructors(const std::vector<std::string>& texts, Module& module);

/// The position that a cell names on an axis. `si` is its number, for an axis of coordinates.
std::optional<std::uint32_t> position_on(const AxisData& axis, const Field& field, double si);

}  // namespace graphcal::spreadsheet
