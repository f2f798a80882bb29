#pragma once

#include <string>
#include <vector>

#include "analysis/slicing/arrays/value.hpp"

namespace graphcal::slicing {

/// The value under its name, as the console prints it: a page at a time past two dimensions.
std::string display(const std::string& name, const Value& value);

/// One line: a scalar as it is written, and anything else by its size and class.
std::string summary(const Value& value);

/// Indented lines with the columns aligned to the right. Objects can print their tables with it.
std::string format_grid(const std::vector<std::vector<std::string>>& rows);

}  // namespace graphcal::slicing
