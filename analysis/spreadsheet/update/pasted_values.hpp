#pragma once

#include "analysis/spreadsheet/plan/literals.hpp"
#include "analysis/spreadsheet/update/addresses.hpp"
#include "analysis/spreadsheet/update/pasted_number.hpp"
#include "analysis/spreadsheet/update/written_cells.hpp"

namespace graphcal::spreadsheet {

/// What the columns of one paste are read with.
struct ValueReading {
    const PastedColumns& pasted;
    LiteralWriter& writer;
    UnitCatalog& units;
    Additions& additions;
};

/// The cells of one pasted column, read as the type of the cells that they are meant for.
class PastedValues {
public:
    /// `written` is null unless the type is a quantity, and must outlive this. Throws a Refusal for a cell
    /// that is not of the type.
    PastedValues(Column column, Type type, const WrittenNumbers* written, const ValueReading& reading);

    bool is_blank(size_t row) const { return !cells_[row].number && cells_[row].literal.empty(); }
    /// `expr` is where the present value is written, if it is; `source` is its text.
    PastedNumber::Likeness compare(size_t row, ExprId expr, std::string_view source,
                                   const std::optional<Value>& value) const;
    /// The text to put in place of `expr`. A number keeps the unit that is there.
    std::string literal(size_t row, ExprId expr) const;
    /// "`2,5` on line 3, under `Mass`,"
    std::string place(size_t row) const { return reading_.pasted.place(column_, row); }

private:
    struct Cell {
        /// A quantity has a number and a unit, and anything else a literal.
        std::optional<PastedNumber> number;
        WrittenUnit unit;
        std::string literal;
    };

    void assume_unit();
    void read_quantities();
    void read_times();
    std::string integer(size_t row) const;
    std::string flag(size_t row) const;
    void read_keys();
    std::string constructor(size_t row) const;
    [[noreturn]] void refuse(size_t row, std::string_view problem) const;

    Column column_;
    Type type_;
    const WrittenNumbers* written_;
    ValueReading reading_;
    std::vector<Cell> cells_;
};

}  // namespace graphcal::spreadsheet
