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

/// What a column of whole numbers without a unit becomes.
enum class WholeNumbers : std::uint8_t { AsInts, AsReals };

/// Infers the types of pasted columns. Whatever would have to be guessed is a Refusal.
class LiteralWriter {
public:
    /// Without a `decimal_mark`, the numbers must show which it is.
    LiteralWriter(const PastedColumns& pasted, std::optional<char> decimal_mark, UnitCatalog& units,
                  Additions& additions);

    /// Nothing for free text.
    std::optional<Literals> of(const Column& column, WholeNumbers whole_numbers = WholeNumbers::AsInts);
    /// In the field's own unit; zero for anything but a number.
    double number(const Field& field) const;

private:
    char infer_decimal_mark() const;
    Literals numbers(const Column& column, WholeNumbers whole_numbers);
    std::string number_literal(const Column& column, size_t row, const Unit* unit,
                               WholeNumbers whole_numbers) const;
    Literals times(const Column& column);
    std::optional<Literals> choices(const Column& column);
    std::string place(const Column& column, size_t row) const;

    const PastedColumns& pasted_;
    UnitCatalog& units_;
    Additions& additions_;
    char decimal_mark_;
};

/// The different texts in a column, in the order in which they first come.
std::vector<std::string> distinct_texts(const Column& column);
/// Whether all its texts are short enough to be labels rather than remarks.
bool holds_labels(const Column& column);

}  // namespace graphcal::spreadsheet
