#pragma once

#include <span>
#include <string>
#include <vector>

#include "analysis/console/what_if.hpp"
#include "parser/text/span.hpp"

namespace graphcal::console {

enum class Formulas : std::uint8_t { Keep, Overwrite };

struct Rewrite {
    /// In order and apart.
    std::vector<TextEdit> edits;
    size_t cell_count = 0;
    /// One sentence for each formula that a value replaces.
    std::vector<std::string> overwritten;
};

/// The edits that put what-ifs into the file's text, checked by analysing the new text apart.
/// Throws a `slicing::Error` unless every one of them can be written.
Rewrite rewrite(File& file, std::span<const WhatIf> what_ifs, Formulas formulas);
/// The same without that analysis, for a caller that tries the new text itself.
Rewrite unchecked_rewrite(File& file, std::span<const WhatIf> what_ifs, Formulas formulas);

/// The unit in which a number for an element of a param would be written: that of the cell's literal, or else
/// the one that `number` is shown in. Null for SI's.
const DisplayUnit* written_unit(File& file, Computation& param, size_t offset, const Value& number);

}  // namespace graphcal::console
