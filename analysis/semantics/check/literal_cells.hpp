#pragma once

#include <span>
#include <vector>

#include "analysis/semantics/check/emitter.hpp"
#include "analysis/semantics/check/literal_rows.hpp"

namespace graphcal {

/// A cell of a table that has just been checked.
struct CheckedCell {
    std::uint32_t row = 0;
    /// Its place in the table's value.
    std::uint32_t offset = 0;
    /// Empty if it is wrong in any way.
    Typed value;
    /// It has no diagnostic, reads nothing and takes no time to compute.
    bool is_literal = false;
};

/// Whether the instructions from `first` on only build a value from literals.
bool builds_only_literals(const Program& program, InstructionId first);

/// Stores the values of the rows that hold only literals, and leaves the others open. The cells are those of
/// all the rows that were open, in the order of the text; `empty` is the table's value with no elements.
void keep_literal_rows(std::span<const CheckedCell> cells, Emitter& emitter, const Array& empty,
                       LiteralRows& rows);

/// The table's value: that of its literal rows, with the cells of the open ones laid over it.
Typed emit_over_literal_rows(std::span<const CheckedCell> cells, Emitter& emitter, Type type,
                             const LiteralRows& rows);

}  // namespace graphcal
