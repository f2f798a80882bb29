#pragma once

#include "parser/incremental/declaration_parser.hpp"

namespace graphcal {

/// The tree of a table after a change inside the cells of one row; null for any other change. `text` is the
/// whole declaration as it is now, and `change` counts from its start.
///
/// Copying a long table would cost more than all else that a key does, so the new tree takes over the
/// contents of `earlier`, which is left empty. It can still be compared, and given to `rows_changed_since`.
TreePointer edit_row(const TreePointer& earlier, std::string_view text, Difference change);

}  // namespace graphcal
