#pragma once

#include <functional>
#include <vector>

#include "analysis/model/codes/diagnostic.hpp"
#include "analysis/model/declarations/lowered_decl.hpp"
#include "analysis/model/declarations/lowered_rows.hpp"
#include "analysis/model/releases/edition.hpp"
#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

/// A table whose sections and rows all have the right shape. An edit in a row's cells then changes nothing
/// else.
struct RegularTable {
    /// The faults that lowering found, without the syntax errors.
    std::vector<Diagnostic> own_faults;
};

/// What one piece of a file declares.
struct Lowered {
    /// One declaration; or each slot; or an import, include or plugin and then its parts.
    std::vector<LoweredDecl> decls;
    /// Syntax errors, and spellings that the edition does not have. Spans count from the piece's start.
    std::vector<Diagnostic> faults;
    /// Rows that were not reused, once for each slot.
    size_t rows_lowered = 0;
    /// Set if the formula is one.
    std::unique_ptr<RegularTable> regular_table;
};

/// What a piece was before an edit, under the same rules.
struct EarlierLowering {
    const SyntaxTree& tree;
    std::vector<const LoweredDecl*> decls;
    std::span<const Diagnostic> faults;
};

/// Given what it was, only the rows of a table that have changed are lowered again.
Lowered lower(const SyntaxTree& tree, const EditionRules& rules, const EarlierLowering* earlier = nullptr);

/// Told of each change to the meaning of a slot: in a row, or else in whether the table has syntax errors.
using RowListener = std::function<void(size_t slot, const std::optional<RowChange>& change)>;

/// Brings the slots of a regular table up to date in place, given `rows_changed_since` of its tree. Returns
/// the faults.
std::vector<Diagnostic> relower_rows(const SyntaxTree& tree, const EditionRules& rules,
                                     std::span<const std::uint32_t> rows, std::span<LoweredDecl* const> slots,
                                     RegularTable& table, const RowListener& changed);

}  // namespace graphcal
