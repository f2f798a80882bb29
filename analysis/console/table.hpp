// The console's view of a model's value: an array that keeps its axes and its unit.

#pragma once

#include <memory>
#include <string>
#include <vector>

#include "analysis/eval/units/unit_trace.hpp"
#include "analysis/runtime/values/value.hpp"
#include "analysis/slicing/arrays/host.hpp"
#include "analysis/types/dimension.hpp"

namespace graphcal {
class Module;
}

namespace graphcal::console {

/// The identifiers of the errors that only a model can cause. Scripts match on them, so they never change.
namespace id {
inline constexpr std::string_view dimension = "Graphcal:DimensionMismatch";
inline constexpr std::string_view label = "Graphcal:UnknownLabel";
inline constexpr std::string_view unit = "Graphcal:UnknownUnit";
inline constexpr std::string_view no_value = "Graphcal:NoValue";
inline constexpr std::string_view read_only = "Graphcal:ReadOnly";
inline constexpr std::string_view wrong_type = "Graphcal:TypeMismatch";
inline constexpr std::string_view out_of_bounds = "Graphcal:OutOfBounds";
inline constexpr std::string_view formula = "Graphcal:Formula";
inline constexpr std::string_view not_written = "Graphcal:NotWritten";
}  // namespace id

/// The entries along one dimension of a table.
struct Labels {
    std::string name;
    std::vector<std::string> entries;

    friend bool operator==(const Labels&, const Labels&) = default;
};
using SharedLabels = std::shared_ptr<const Labels>;

struct Table {
    /// Logicals, strings, or numbers in SI units.
    slicing::Value data;
    Dimension dimension;
    /// None, one for all elements, or one each. Null stands for SI's.
    std::vector<const DisplayUnit*> units;
    /// Null for a dimension without labels, as are all past the last.
    std::vector<SharedLabels> axes;
    /// Whose words name dimensions and SI units. Null for a bare array.
    Module* module = nullptr;
    /// Decides the one unit in which people see it. What scripts get follows `units` alone.
    UnitTrace trace;

    SharedLabels axis(size_t along) const { return along < axes.size() ? axes[along] : nullptr; }
    const DisplayUnit* unit(size_t at = 0) const {
        return units.empty() ? nullptr : units[units.size() == 1 ? 0 : at];
    }
    /// `trace`, or else that of its own unit.
    UnitTrace unit_trace() const;
    /// Empty for a plain number.
    std::string unit_text(size_t at = 0) const;
    /// Every dimension from `first` on as one, at those linear positions: `Radio, Safe`.
    SharedLabels merged_axes(size_t first, const std::vector<size_t>& positions) const;
};

/// An object, or the bare array if there are no labels and no unit to keep.
slicing::Value to_value(Table table);
/// Null unless it is a table's object.
const Table* table_in(const slicing::Value& value);
/// A bare array is a table without labels or dimension.
Table to_table(const slicing::Value& value);

/// Fails unless `found` has the dimension of `wanted`. `what` starts the message.
void require_dimension(const Table& wanted, const Table& found, std::string_view what);

/// Runs a built-in function or operator on arguments among which are tables (table_functions.cpp).
slicing::Values call_on_tables(const slicing::Call& call);
/// The lines that the console prints (table_text.cpp).
std::string table_text(const Table& table);

}  // namespace graphcal::console
