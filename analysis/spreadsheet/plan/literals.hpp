#pragma once

#include "analysis/spreadsheet/columns/pasted_columns.hpp"
#include "analysis/spreadsheet/plan/additions.hpp"

namespace graphcal::spreadsheet {

/// A column as Graphcal writes it.
struct Literals {
    std::string type;
    /// One for each row; empty where the value is missing.
    std::vector<std::string> cells;
};

/// What whole numbers without a unit become.
enum class WholeNumbers : std::uint8_t { AsInts, AsReals };

/// Infers the types of pasted columns. Whatever would have to be guessed is a Refusal.
class LiteralWriter {
public:
    LiteralWriter(const PastedColumns& pasted, char decimal_mark, UnitCatalog& units, Additions& additions)
        : pasted_(pasted), units_(units), additions_(additions), decimal_mark_(decimal_mark) {}

    /// Nothing for free text.
    std::optional<Literals> of(const Column& column, WholeNumbers whole_numbers = WholeNumbers::AsInts);
    /// For a column whose type is known.
    std::vector<std::string> cells_as(const Column& column, Type type);
    /// The entry that a cell names on an axis, if any.
    std::optional<std::uint32_t> position_in(const Column& column, size_t row, Axis axis);
    /// The unit of each cell, which is null for a plain number.
    std::vector<const Unit*> units_of(const Column& column, const Unit* heading_unit);
    /// Null if it has none.
    const Unit* unit_in_heading(const Column& column);
    /// A number in Graphcal's notation, without its unit.
    std::string digits_of(const Column& column, size_t row) const;
    /// Says why a cell is not of its column's kind.
    [[noreturn]] void refuse_cell(const Column& column, size_t row) const;

private:
    Literals numbers(const Column& column, WholeNumbers whole_numbers);
    std::string number_literal(const Column& column, size_t row, const Unit* unit,
                               WholeNumbers whole_numbers) const;
    Literals keys(const Column& column, Axis axis);
    std::optional<Literals> constructors(const Column& column);
    std::optional<Literals> choices(const Column& column);

    const PastedColumns& pasted_;
    UnitCatalog& units_;
    Additions& additions_;
    char decimal_mark_;
};

/// A column of dates. They must show, between them, whether the day or the month comes first.
Literals time_literals(const PastedColumns& pasted, const Column& column, Additions& additions);

}  // namespace graphcal::spreadsheet
