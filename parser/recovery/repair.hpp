#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

/// A declaration's text made to fit the grammar: what was dropped is blanked, what was lacking is added.
struct Repair {
    std::string text;
    /// The parts of `text` that were added, in order.
    std::vector<Span> additions;
    std::vector<SyntaxError> errors;
};

enum class RepairEffort {
    /// Keep as much of the text as possible.
    Thorough,
    /// Drop everything from the first error on.
    Truncate,
};

Repair repair(std::string_view text, RepairEffort effort);

SyntaxError too_deep(Offset at);

}  // namespace graphcal
