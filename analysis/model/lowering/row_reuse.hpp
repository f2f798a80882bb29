#pragma once

#include "analysis/model/lowering/lowering.hpp"

namespace graphcal {

/// Copies the rows of a table that an edit has left alone from its earlier lowering.
class RowReuse {
public:
    RowReuse(const SyntaxTree& tree, const EarlierLowering* earlier);

    /// Adds a sound row to the declaration at this position in its piece; no_expr if it must be lowered.
    ExprId copy(Span row, size_t position, LoweredDecl& into);

private:
    void list_rows(size_t position);
    bool was_sound(const LoweredDecl& from, ExprId first, ExprId row) const;

    /// Null if nothing can be reused.
    const EarlierLowering* earlier_ = nullptr;
    Difference change_;
    size_t position_ = SIZE_MAX;
    /// That declaration's earlier rows, each with the first of the expressions that it is made of.
    std::vector<std::pair<ExprId, ExprId>> rows_;
    size_t next_ = 0;
};

}  // namespace graphcal
