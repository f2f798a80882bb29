#pragma once

#include <string_view>

#include "parser/recovery/repair.hpp"
#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

// Each of these gives a tree's entries and errors, and leaves its text to the caller.

/// Has no entries unless the text is exactly one well-formed declaration.
SyntaxTree parse_exactly(std::string_view text);
/// The same through tree-sitter's runtime, which is slower, and is the reference that our parser is tested
/// against.
SyntaxTree parse_with_runtime(std::string_view text);

/// The tree of a repaired text, with the offsets of the text as it was typed.
SyntaxTree parse_repaired(const Repair& repaired);

/// For a text that `parse_exactly` declines. Always has an error.
SyntaxTree parse_broken(std::string_view text);

}  // namespace graphcal
