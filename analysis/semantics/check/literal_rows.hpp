#pragma once

#include <memory>
#include <span>
#include <vector>

#include "analysis/model/declarations/lowered_rows.hpp"
#include "analysis/runtime/values/value.hpp"
#include "analysis/semantics/names/symbol.hpp"

namespace graphcal {

/// What checking a long table has found, so that an edit in one row need not check the others.
///
/// A row whose cells are all sound literals adds nothing to a Body but its values and its mentions, so those
/// are kept. The other rows are *open*. They are checked each time, which gives the reads, calls and
/// diagnostics in the order that checking the whole table would.
struct LiteralRows {
    /// Null until a check finds that each entry of the table is given once. The cells of open rows mean
    /// nothing.
    std::shared_ptr<const Array> values;
    /// See instr::Overlay.
    std::shared_ptr<const Array> written;
    std::uint32_t row_count = 0;
    /// By their numbers, in ascending order.
    std::vector<std::uint32_t> open;
    /// The Body's mentions up to here are in the order of the rows. Those of attributes follow.
    size_t mentions_end = 0;

    /// Opens a row that has changed, and renumbers the mentions behind it. Returns false if no row is left to
    /// keep.
    bool reopen(const RowChange& change, std::vector<Mention>& mentions);
    /// Takes the mentions of the rows that were checked again from `fresh`, into those of the whole table.
    void replace_mentions(const LoweredDecl& table, std::span<const std::uint32_t> rows,
                          std::span<const Mention> fresh, std::vector<Mention>& mentions);
    /// Those before `mentions_end` that may touch a span of the piece.
    std::span<const Mention> mentions_near(const LoweredDecl& table, Span span,
                                           std::span<const Mention> mentions) const;
};

}  // namespace graphcal
