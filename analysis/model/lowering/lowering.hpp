#pragma once

#include <vector>

#include "analysis/model/codes/diagnostic.hpp"
#include "analysis/model/declarations/lowered_decl.hpp"
#include "analysis/model/releases/edition.hpp"
#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

/// What one piece of a file declares.
struct Lowered {
    /// One declaration; or each slot; or an import, include or plugin and then its parts.
    std::vector<LoweredDecl> decls;
    /// Syntax errors, and spellings that the edition does not have. Spans count from the piece's start.
    std::vector<Diagnostic> faults;
    /// Rows that were not reused, once for each slot.
    size_t rows_lowered = 0;
};

/// What a piece was before an edit, under the same rules.
struct EarlierLowering {
    const SyntaxTree& tree;
    std::vector<const LoweredDecl*> decls;
    std::span<const Diagnostic> faults;
};

/// Given what it was, only the rows of a table that have changed are lowered again.
Lowered lower(const SyntaxTree& tree, const EditionRules& rules, const EarlierLowering* earlier = nullptr);

}  // namespace graphcal
