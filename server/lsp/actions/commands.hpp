#pragma once

#include "analysis/edit/edits.hpp"
#include "server/lsp/session/routes.hpp"

// What code actions and the commands in Routes::commands share.

namespace graphcal::lsp {

/// Whether a code action can be more than a command.
bool takes_action_literals(const Client& client);
/// Whether a code action's edit can be left to `codeAction/resolve`.
bool resolves_action_edits(const Client& client);

JsonText command_options(const Routes& routes);
Invocation command_invocation(const Routes& routes, const Json& params);

JsonText command_json(std::string_view title, std::string_view command, const JsonText& argument);
/// Asks the client to make an edit, and tells the user if it does not.
void apply_edit(Session& session, std::string_view label, const FileEdits& edits);

}  // namespace graphcal::lsp
