#pragma once

#include "analysis/ide/tables/editing/editable_list.hpp"

namespace graphcal::ide::tables {

/// The source text of a list, with its commas in place and its columns padded.
std::string text_of(const EditableList& list);

}  // namespace graphcal::ide::tables
