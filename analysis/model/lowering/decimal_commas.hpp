#pragma once

#include <functional>

#include "analysis/model/codes/diagnostic.hpp"

namespace graphcal {

/// Where a line's faults come from a number such as `1,5` or `1,000.0`, says that instead, with a fix.
/// `faults_of` gives the faults of another text in the same edition.
void explain_decimal_commas(const SyntaxTree& tree, std::vector<Diagnostic>& faults,
                            const std::function<std::vector<Diagnostic>(const SyntaxTree&)>& faults_of);

}  // namespace graphcal
