#pragma once

#include "analysis/ide/actions/actions.hpp"

namespace graphcal::lsp {

/// Offers to align the table at the cursor, or those in a selection. It is the formatter's work, which
/// the other providers cannot reach.
void offer_alignment(File& file, Span selection, std::vector<ide::Action>& actions);

}  // namespace graphcal::lsp
