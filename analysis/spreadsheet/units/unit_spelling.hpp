// The notation of units, apart from what their names mean.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/types/dimension.hpp"

namespace graphcal::spreadsheet {

struct UnitFactor {
    std::string name;
    Rational exponent;
    /// The part of that which comes from a `/` or from parentheses, rather than standing right after the
    /// name.
    Rational outer_exponent;
};

/// Nothing if it is no product of names. `*` binds as it does in a formula, but a space or a dot binds
/// tighter than `/`, so that `W/m·K` means what its author does.
std::optional<std::vector<UnitFactor>> unit_factors(std::string_view spelt);

/// Why a unit can be read in two ways, as `ms-1` and `ft-lb` can, and what to write; empty if it cannot.
std::string doubt_about_unit(std::string_view spelt);

/// In a form that every edition reads: `kg*m/s^2`, `s^-1`.
std::string unit_text(std::vector<UnitFactor> factors);

}  // namespace graphcal::spreadsheet
