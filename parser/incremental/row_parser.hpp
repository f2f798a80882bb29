#pragma once

#include <string_view>

#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

/// Parses a declaration whose value is a table row by row, taking the unchanged rows from `previous`.
///
/// A row's tree depends on no other row but the first, so a mistake stays in its row, and an edit costs
/// a row even while the table is broken. Has no entries for any other declaration, nor if the text
/// around the rows is broken. The tree's text is left to the caller.
SyntaxTree parse_by_rows(std::string_view text, const SyntaxTree* previous);

/// One stretch of a table that has so many columns, as a tree of that stretch alone.
SyntaxTree parse_row(std::string_view text, size_t columns);

}  // namespace graphcal
