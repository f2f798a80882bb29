#pragma once

#include <map>
#include <optional>
#include <string>

#include "analysis/worksheet/units.hpp"

namespace graphcal::worksheet {

/// Finding where cells are written costs more than their values.
enum class Needed : std::uint8_t { Values, Sources };

/// What one value holds within an area. Rows and columns are those of the sheet.
class MemberCells {
public:
    MemberCells(const Layout& layout, const Member& member, const Area& area, Needed needed);

    /// It may be a gap. Nothing if the value has no cells at all.
    std::optional<Value> value(size_t row, size_t column) const;
    /// no_expr if the cell is not written out.
    ExprId expression(size_t row, size_t column) const;
    /// A value that is no gap, without the column's unit.
    std::string shown(const Value& element) const;
    /// The same with all its digits, as a spreadsheet reads it.
    std::string copied(const Value& element) const;
    /// Whether a written cell only stands in for a value that is yet to be given.
    bool is_placeholder(ExprId cell) const;
    bool is_formula(ExprId cell) const;

    const Member& member;
    const ColumnUnit unit;

private:
    std::optional<Value> whole_;
    std::map<size_t, ExprId> written_;
    ValuePrinter printer_;
    ValuePrinter number_printer_;
    Name placeholder_;
};

/// The cells of an area that has been cut to the sheet.
class AreaCells {
public:
    AreaCells(const Layout& layout, const Area& area, Needed needed)
        : layout_(layout), area_(area), needed_(needed) {}

    const MemberCells& of(size_t column);

private:
    const Layout& layout_;
    Area area_;
    Needed needed_;
    std::map<const Member*, MemberCells> members_;
};

}  // namespace graphcal::worksheet
