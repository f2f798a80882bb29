// The parameters that say which sheet a request is about, and which part of it.

#pragma once

#include "analysis/worksheet/layout.hpp"
#include "server/lsp/protocol/positions.hpp"

namespace graphcal::lsp {

/// Nothing if there is no such value.
std::optional<worksheet::Layout> sheet_asked_for(File& file, const Positions& positions, const Json& params);
/// The same, but it throws a Refusal.
worksheet::Layout required_sheet(File& file, const Positions& positions, const Json& params);

/// It is not cut to the sheet.
worksheet::Area area_asked_for(const Json& params);
/// It is cut to the sheet. Throws a Refusal if it has too many cells to copy or to edit.
worksheet::Area selected_area(const worksheet::Layout& layout, const Json& params);
JsonText area_json(const worksheet::Area& area);

}  // namespace graphcal::lsp
