// What one cell of a spreadsheet holds.

#pragma once

#include "analysis/spreadsheet/text/dates.hpp"
#include "analysis/spreadsheet/units/unit_catalog.hpp"
#include "parser/text/parsed_as.hpp"

namespace graphcal::spreadsheet {

struct Field {
    enum class Kind : std::uint8_t {
        /// Blank, or a stand-in such as `n/a`, `TBD` or `#DIV/0!`.
        Missing,
        Number,
        Flag,
        Time,
        /// It looks like a number, a date or a duration, but cannot be read: `20 °C`, `1:30:00`, `< 5`.
        Unreadable,
        /// A value in Graphcal's own notation.
        Source,
        Text,
    };

    std::string text;
    Kind kind = Kind::Missing;
    /// The sign of a number, and the value of a flag.
    bool negative = false;
    /// A number's digits with their points and commas, its exponent with the `e`, and its own unit.
    std::string digits;
    std::string exponent;
    const Unit* unit = nullptr;
    /// That unit as it is written, whether it is known or not.
    std::string spelt_unit;
    DateReadings date;

    bool is_value() const { return kind != Kind::Missing && kind != Kind::Text && kind != Kind::Unreadable; }
};

Field read_field(std::string text, UnitCatalog& units);

/// A number in Graphcal's notation; nothing if its points and commas do not fit this decimal mark.
std::optional<std::string> plain_number(const Field& field, char decimal_mark);

}  // namespace graphcal::spreadsheet
