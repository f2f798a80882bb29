#pragma once

#include "analysis/semantics/database/file.hpp"

namespace graphcal::migration {

/// Every declaration of a file, in the order of the text, those in dags too.
std::vector<Decl*> declarations_of(File& file);

}  // namespace graphcal::migration
