// Where the elements of a value are written.

#pragma once

#include <map>
#include <set>

#include "analysis/edit/element_indexing.hpp"
#include "analysis/model/declarations/lowered_decl.hpp"

namespace graphcal {

/// By offset, the expression of each wanted element that has one of its own: in a map, in a table, or as
/// the whole formula of a value without axes. Conversions and parentheses around it are left out.
std::map<size_t, ExprId> find_cells(const LoweredDecl& lowered, const ElementIndexing& indexing,
                                    const std::set<size_t>& wanted);

}  // namespace graphcal
