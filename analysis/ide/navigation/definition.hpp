#pragma once

#include "analysis/ide/navigation/occurrences.hpp"

namespace graphcal::ide {

/// Where the thing that a name refers to is declared, through any items that rename it.
std::optional<Place> definition(const Occurrence& name);

/// A module's path in an import or include, and where it leads.
struct ModuleLink {
    Span span;
    Place target;
};
std::vector<ModuleLink> module_links(File& file);

}  // namespace graphcal::ide
