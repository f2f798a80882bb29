#pragma once

#include <optional>
#include <vector>

#include "analysis/ide/hints/hint.hpp"
#include "analysis/ide/hints/last_values.hpp"
#include "analysis/ide/hover/card.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

/// The hints in `range`, in the order of the text. A hint is the same in every range that holds it.
std::vector<Hint> hints(File& file, Span range, const HintSettings& settings, LastValues& last);
/// The same for a document that has not been shown before.
std::vector<Hint> hints(File& file, Span range, const HintSettings& settings = {});

/// All that a hint has no room for, by its `subject`.
std::optional<Card> hint_card(File& file, Offset subject);

}  // namespace graphcal::ide
