// Finds the header, the units and the data in pasted text.

#pragma once

#include "analysis/spreadsheet/columns/field.hpp"

namespace graphcal::spreadsheet {

struct Column {
    /// As written, and then apart from its unit. All are empty if there is no header.
    std::string heading;
    std::string name;
    std::string unit;
    /// What most of its fields are.
    Field::Kind kind = Field::Kind::Missing;
    /// One for each row, from `first_row` on.
    std::vector<Field> fields;
    size_t first_row = 0;
};

struct PastedColumns {
    char separator = '\t';
    /// The titles and comments above the header.
    std::vector<std::string> titles;
    /// For each row, its line in the text.
    std::vector<size_t> lines;
    std::vector<Column> columns;
};

/// There is at least one row and one column. Throws a Refusal.
PastedColumns read_columns(std::string_view text, UnitCatalog& units);

/// The name and the unit in `Mass / kg`, `Mass in kg`, `mass_kg` or `Margin %`. The unit may be empty.
std::pair<std::string, std::string> with_unbracketed_unit(const std::string& name, UnitCatalog& units);

/// Whether it is a number such as heads a column in a plan by years.
bool is_year(std::string_view text);

}  // namespace graphcal::spreadsheet
