#pragma once

#include <span>

#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

/// The rows of a table that an edit has left alone, so that a scan of the new text can skip them.
class UnchangedRows {
public:
    struct Run {
        std::span<const SyntaxTree::Row> rows;
        /// From their spans in the earlier tree to the new text.
        Offset shift = 0;

        Offset end() const { return rows.back().span.end + shift; }
    };

    UnchangedRows() = default;
    /// The earlier tree stood at `origin`, in the text to which `change` was made.
    UnchangedRows(const SyntaxTree& earlier, Offset origin, Difference change);

    /// The rows that follow a `;` which ends at `end`; none unless it ended a row before, too.
    Run after(Offset end) const;

private:
    Run before_;
    Run behind_;
};

}  // namespace graphcal
