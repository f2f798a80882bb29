#pragma once

#include "server/lsp/session/routes.hpp"

// The code action that migrates to the reference release. It is computed only once it is chosen.

namespace graphcal::lsp {

constexpr std::string_view migration_kind = "source.migrate.graphcal";
constexpr std::string_view migration_command = "graphcal.applyMigration";

/// Absent if the file is read in that release or a later one, or the client has no way to ask for the edit.
JsonText migration_action(Session& session, File& file, std::string_view uri);
JsonText resolve_migration(Session& session, const Json& action);
Reply apply_migration(Session& session, const Json& argument);

}  // namespace graphcal::lsp
