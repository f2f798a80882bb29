#pragma once

#include "analysis/ide/tables/editing/axis_coverage.hpp"
#include "analysis/ide/tables/editing/editor.hpp"

namespace graphcal::ide::tables {

/// What a collection lacks, of `sections`, `rows`, `columns` and `entries`. A short row is not counted.
std::vector<std::string_view> lacking(const Collection& collection, const AxisCoverage& coverage,
                                      const Wanted& wanted);

/// Adds what is missing and wanted, with placeholders, and completes the rows that are short.
void fill(Editor& editor, const Collection& collection, const Wanted& wanted);

}  // namespace graphcal::ide::tables
