#pragma once

#include "parser/source_file.hpp"

namespace graphcal::migration {

/// Adds spaces to a file's edits, so that the columns of its tables that lined up still do.
/// Unlike the table actions, it never takes a space away, so that a migration changes as little as it can.
void keep_columns(const SourceFile& source, std::vector<TextEdit>& edits);

}  // namespace graphcal::migration
