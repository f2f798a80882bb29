#pragma once

#include <string>
#include <vector>

#include "analysis/study/compare/comparison.hpp"

namespace graphcal::formats {

/// `input`, `result` or `assertion`.
const char* role_name(compare::Role role);

/// Columns for a font of fixed width, and a sentence that counts the changes.
std::string comparison_text(const compare::Comparison& comparison);

struct ComparisonHeading {
    std::string before;
    std::string after;
    std::vector<std::string> notes;
};
/// GitHub's Markdown. All text of the model and of the heading is in code spans, where GitHub makes no
/// markup, link, mention or formula of it.
std::string comparison_markdown(const compare::Comparison& comparison, const ComparisonHeading& heading);

}  // namespace graphcal::formats
