// Finds the header, the units and the data in pasted text.

#pragma once

#include <span>

#include "analysis/spreadsheet/columns/field.hpp"
#include "analysis/spreadsheet/text/delimited.hpp"
#include "analysis/types/type.hpp"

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
    /// Of a column whose kind is `Source`.
    std::string type;
    /// The index in a heading such as `choice (Key<Part>)`.
    std::string keys_of;
    /// The index of coordinates that it lists, if its fields have been turned into positions.
    Axis coordinates;
};

struct PastedColumns {
    char separator = '\t';
    /// Its rows are the columns of the text, which `lines` then counts.
    bool transposed = false;
    /// The titles and comments above the header.
    std::vector<std::string> titles;
    /// For each row, its line in the text.
    std::vector<size_t> lines;
    std::vector<Column> columns;
    /// What the user should know of how it was read.
    std::vector<std::string> notes;

    /// "on line 3"
    std::string where(size_t row) const;
    /// "`2,5` on line 3, under `Mass`,"
    std::string place(const Column& column, size_t row) const;
    /// Leaves these rows out, and finds the kinds of the columns again.
    void remove_rows(const std::vector<bool>& unwanted);
};

/// There is at least one row and one column. Throws a Refusal.
PastedColumns read_columns(std::string_view text, UnitCatalog& units);
PastedColumns read_columns(Delimited text, UnitCatalog& units);

/// Text must be most of the fields, since a stray word among numbers is a mistake to report.
Field::Kind commonest_kind(std::span<const Field> fields);
/// The different texts in a column, in the order in which they first come.
std::vector<std::string> distinct_texts(const Column& column);

/// Whether it is a number such as heads a column in a plan by years.
bool is_year(std::string_view text);

}  // namespace graphcal::spreadsheet
