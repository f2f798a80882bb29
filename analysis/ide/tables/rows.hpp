// Moves and removes rows. Each function throws a Refusal, and none checks its edits.

#pragma once

#include "analysis/ide/tables/editing/rearrange.hpp"
#include "analysis/ide/tables/labels.hpp"

namespace graphcal::ide::tables {

/// Gives an index these of its labels in this order. Whatever lists them loses those that are left out, and
/// follows the order if it was in the old one.
FileEdits rearrange_labels(Decl& index, const Order& order, const Sources& sources);

/// The same for the numbered rows of one declaration, where the order may have one new row. The size in its
/// brackets and its types follows.
FileEdits rearrange_numbered_rows(const Collection& table, const Order& order);

}  // namespace graphcal::ide::tables
