#pragma once

#include "analysis/edit/edits.hpp"
#include "analysis/ide/navigation/occurrences.hpp"

namespace graphcal::ide {

/// Throws a Refusal if no new name would do.
void require_renamable(const Occurrence& name);

/// The edits, among `paths`, that rename what a name refers to. Throws a Refusal if the new name is
/// invalid, clashes with another, or changes what any name refers to.
FileEdits rename(const Occurrence& name, std::string_view new_name, const std::vector<std::string>& paths);

}  // namespace graphcal::ide
