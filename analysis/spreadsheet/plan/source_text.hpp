// Writes values as formulas that give them again.

#pragma once

#include <optional>
#include <span>

#include "analysis/runtime/values/value.hpp"
#include "analysis/spreadsheet/units/unit_catalog.hpp"
#include "analysis/types/type.hpp"

namespace graphcal::spreadsheet {

/// The unit in which a quantity or a complex number is copied: its own if a paste reads that, or else SI's.
DisplayUnit copied_unit(const Value& value, Type type, Module& module, UnitCatalog& units);
/// As a heading writes it; empty unless a paste would read that as a unit of the type, and declare nothing.
std::optional<DisplayUnit> readable_unit(DisplayUnit unit, Type type, UnitCatalog& units);

std::string time_literal(Instant instant, TimeScale scale, Module& module);
std::string key_literal(Axis axis, std::uint32_t position, Module& module);
/// `Open`, or `lib::Pair<Mass>`. The fields follow it in parentheses.
std::string constructor_text(Type type, Name constructor, Module& module);

/// An axis as a type names it. `coordinates` is set if it has them.
struct NamedAxis {
    std::string name;
    Axis coordinates;
};

/// No table can have a coordinate axis, so one over its positions is looked up. These are the texts before
/// and after that table; both are empty if no axis needs them. The variables are `stem` and a number.
std::pair<std::string, std::string> lookup_by_position(std::span<const NamedAxis> axes, std::string_view stem,
                                                       Module& module);
/// A table on one line, from its cells with the last axis varying fastest.
std::string array_literal(Type type, const std::vector<std::string>& cells, Module& module);

/// Any value, with all its digits.
std::string value_literal(const Value& value, Type type, Module& module, UnitCatalog& units);

}  // namespace graphcal::spreadsheet
