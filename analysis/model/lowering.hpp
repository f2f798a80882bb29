#pragma once

#include <vector>

#include "analysis/model/declaration.hpp"
#include "analysis/model/diagnostic.hpp"
#include "analysis/model/edition.hpp"
#include "parser/syntax_tree.hpp"

namespace graphcal {

/// What one piece of a file declares.
struct Lowered {
    /// One declaration; or each slot; or an import, include or plugin and then its parts.
    std::vector<Declaration> decls;
    /// Syntax errors, and spellings that the edition does not have. Spans count from the piece's start.
    std::vector<Diagnostic> faults;
};

Lowered lower(const SyntaxTree& tree, const EditionRules& rules);

}  // namespace graphcal
