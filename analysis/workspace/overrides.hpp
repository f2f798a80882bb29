#pragma once

#include <string_view>
#include <vector>

#include "analysis/eval/instance.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal {

/// The param that a name stands for at a file's top level: its own, or one that an include selects.
Computation* find_param(File& file, std::string_view name);

/// The first syntax error in a text that should be one formula, with no span.
std::optional<Diagnostic> formula_fault(std::string_view formula, const EditionRules& rules);

enum class Override : std::uint8_t {
    Formula,
    /// It may be built from literals, but compute nothing. In return `2` and `2.0` stand for each other, and
    /// a record can be written as its type's own file would.
    Literal,
};

/// Gives a param a formula in place of its own, checked in the file's scope. Returns what is wrong with
/// it, with no spans.
std::vector<Diagnostic> override_param(File& file, Computation& param, std::string_view formula,
                                       Override kind);

}  // namespace graphcal
