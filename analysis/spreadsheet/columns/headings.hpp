// What a column's heading says besides its name.

#pragma once

#include "analysis/spreadsheet/columns/pasted_columns.hpp"

namespace graphcal::spreadsheet {

/// Splits `Mass (kg)`, `mass [kg]` or `k (W/(m*K))` at the brackets that end it, whatever they hold.
std::pair<std::string, std::string> name_and_unit(const std::string& heading);

/// Whether it is a unit, if only one that cannot be used, such as `°C` or `ms-1`.
bool is_meant_as_unit(const std::string& text, UnitCatalog& units);

/// Takes from a column's name the index of its keys, and for numbers a unit wherever it stands:
/// `Power (W) idle`, `Mass / kg`, `Mass in kg`, `mass_kg_dry` or `Margin %`.
void interpret_heading(Column& column, UnitCatalog& units, std::vector<std::string>& notes);

}  // namespace graphcal::spreadsheet
