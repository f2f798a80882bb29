#pragma once

#include "parser/source_file.hpp"

namespace graphcal::migration {

/// Adds spaces to a file's edits, so that the columns of its tables that lined up still do.
void keep_columns(const SourceFile& source, std::vector<TextEdit>& edits);

}  // namespace graphcal::migration
