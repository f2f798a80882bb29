// Finds the rows of a declaration whose formula is a table, without going through the others.

#pragma once

#include <optional>

#include "analysis/model/declarations/lowered_decl.hpp"

namespace graphcal {

struct LoweredRow {
    /// Counted through all the sections.
    std::uint32_t number = 0;
    ExprId section;
    /// Its expressions are those from `first` to `last`, which is the Row itself.
    ExprId first;
    ExprId last;
};

/// A row has been lowered again, with the same label and as many cells. All later identifiers move with its
/// last.
struct RowChange {
    LoweredRow was;
    ExprId last;
};

/// Absent if there are not so many.
std::optional<LoweredRow> row_numbered(const LoweredDecl& table, std::uint32_t number);
/// The first whose text ends after an offset in the piece.
std::optional<LoweredRow> row_ending_after(const LoweredDecl& table, Offset offset);

}  // namespace graphcal
