#pragma once

#include <set>

#include "analysis/ide/hints/value_hint.hpp"

namespace graphcal::ide {

/// Adds the hints of the declared names in `scope`, which is whole lines. On `unpadded_lines` they stand at
/// the end, whatever the settings say.
void add_name_hints(const HintRequest& request, Span scope, const std::set<std::uint32_t>& unpadded_lines,
                    Hints& found);

}  // namespace graphcal::ide
