#pragma once

#include "analysis/edit/edits.hpp"
#include "server/lsp/session/session.hpp"

// The protocol's forms of the core's results, where several features need them.

namespace graphcal::lsp {

JsonText location_json(Session& session, const Place& place);
/// Quickest when the places of one file stand together.
JsonText locations_json(Session& session, const std::vector<Place>& places);
/// Whether the client can fade unused code. If not, the diagnostics of unused names are left out.
bool fades_unused(const Client& client);
JsonText diagnostic_json(Session& session, const Positions& positions, const Diagnostic& diagnostic);
/// With the versions of open documents, if the client takes them.
JsonText workspace_edit_json(Session& session, const FileEdits& edits);

}  // namespace graphcal::lsp
