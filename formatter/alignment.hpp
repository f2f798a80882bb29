#pragma once

#include <optional>
#include <vector>

#include "parser/source_file.hpp"

namespace graphcal {

/// The edits that put a table's rows in columns, and likewise the slots of a multi-declaration.
///
/// The table is the innermost one around `offset`, or else the first in the declaration there.
/// Nothing if there is none or the declaration has a syntax error; no edits if it is aligned
/// already. Comments and empty lines stay where they are. A row or slot with a comment inside it,
/// or that needs several lines, is only indented.
std::optional<std::vector<TextEdit>> align_table(const SourceFile& file, Offset offset);

}  // namespace graphcal
