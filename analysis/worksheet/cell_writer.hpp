#pragma once

#include <functional>
#include <string>
#include <vector>

#include "analysis/ide/tables/cell_texts.hpp"
#include "analysis/spreadsheet/columns/field.hpp"
#include "analysis/worksheet/cells.hpp"

namespace graphcal::worksheet {

enum class Formulas : std::uint8_t { Keep, Overwrite };

/// One edit of many cells. A cell that is refused does not hold the others back.
struct CellEdits {
    struct Refused {
        size_t row = 0;
        size_t column = 0;
        std::string reason;
        /// Nothing is wrong but that the cell holds a formula.
        bool is_formula = false;
    };

    Area area;
    std::vector<TextEdit> edits;
    size_t changed = 0;
    std::vector<Refused> refusals;
    /// Sentences on what was left out or assumed.
    std::vector<std::string> notes;
};

/// Gathers the new texts of an area's cells, and tries each out.
class CellWriter {
public:
    CellWriter(const Layout& layout, const Area& area, Formulas formulas);

    const MemberCells& cells(size_t column) { return cells_.of(column); }
    /// Puts what a user typed. `typed` is asked only for a cell that can be edited, and may throw a Refusal.
    void type(size_t row, size_t column, const std::function<std::string()>& typed);
    /// Puts a placeholder, which is an error on purpose.
    void clear(size_t row, size_t column);
    CellEdits finish(ide::tables::Overflow overflow) &&;

private:
    /// Throws a Refusal if the cell cannot be edited.
    ExprId editable_cell(size_t row, size_t column);
    void put(size_t row, size_t column, const std::function<std::string(ExprId)>& source);

    const Layout& layout_;
    AreaCells cells_;
    Formulas formulas_;
    CellEdits result_;
    /// The texts that have passed.
    std::set<std::pair<const Member*, std::string>> sound_;
};

/// A spreadsheet's field as it would be typed into a cell of this value: `1,200.5` loses its comma, `7%`
/// becomes `0.07`, and `solar panel` its label. Throws a Refusal.
std::string typed_form(const spreadsheet::Field& field, char decimal_mark, const MemberCells& cells);

}  // namespace graphcal::worksheet
