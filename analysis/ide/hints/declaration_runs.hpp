#pragma once

#include <set>
#include <vector>

#include "analysis/ide/hints/alignment.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

/// Slots or declarations on consecutive lines, whose types, formulas or comments are laid out in columns.
struct DeclarationRuns {
    /// The stops of each run, in the order of the text.
    std::vector<std::vector<Stop>> aligned;
    /// The lines of runs that are too long to measure on each key, where no hint may move anything.
    std::set<std::uint32_t> unpadded_lines;
};

/// Those that touch `scope`.
DeclarationRuns declaration_runs(File& file, Span scope);

}  // namespace graphcal::ide
