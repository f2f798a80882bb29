// The units that a module can write, and those that it does write. All of this is tracked.

#pragma once

#include <string>
#include <vector>

#include "analysis/eval/units/unit_product.hpp"
#include "analysis/semantics/database/module.hpp"

namespace graphcal {

struct ScopedUnit {
    const NamedUnit* unit = nullptr;
    /// `kWh`, or `units::kWh`.
    std::string spelling;
    Route route;

    friend bool operator==(const ScopedUnit&, const ScopedUnit&) = default;
};

struct WrittenUnit {
    UnitProduct unit;
    Dimension dimension;
    /// That of a value which is written in it; null if it only occurs inside formulas.
    const DeclaredDimension* declared = nullptr;

    friend bool operator==(const WrittenUnit&, const WrittenUnit&) = default;
};

/// The prelude's come first.
const std::vector<ScopedUnit>& units_in_scope(Module& module);
/// The units in the module's first few hundred formulas, the most frequent first.
const std::vector<WrittenUnit>& written_units(Module& module);

/// What the label of a DisplayUnit means in a module; empty if it means nothing there.
UnitProduct unit_labelled(std::string_view label, Module& module);
/// As the module would write it; null if it cannot.
const DisplayUnit* spelled_unit(const UnitProduct& unit, Module& module);

/// Whether a unit of the right dimension is one for what is declared, rather than for a look-alike: `J` is
/// none for a torque, and `VA` none for a `Power`. `declared` may be null.
bool unit_suits(const UnitProduct& unit, const DeclaredDimension* declared, Module& module);

}  // namespace graphcal
