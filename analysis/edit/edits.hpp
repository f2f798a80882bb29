#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "parser/text/span.hpp"

namespace graphcal {

/// For each path, edits that are in order and apart.
using FileEdits = std::map<std::string, std::vector<TextEdit>>;

/// Thrown for a change that would do harm. Its message tells the user why.
struct Refusal : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Puts edits in order, and drops repeats.
void sort_edits(std::vector<TextEdit>& edits);
std::string edited(std::string_view text, const std::vector<TextEdit>& edits);

}  // namespace graphcal
