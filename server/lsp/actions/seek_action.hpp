// The code action on a failing assertion. Nothing is sought until it is chosen.

#pragma once

#include "server/lsp/session/routes.hpp"

namespace graphcal::lsp {

/// The server's own command, for a client that has none to ask the user with.
constexpr std::string_view apply_seek_command = "graphcal.applySeek";

/// Adds one for each failing assertion that is declared or included at the start of the `range`.
void add_seek_actions(Session& session, const Json& params, JsonText& actions);

/// Seeks with the top few drivers, lets the user choose among the solutions, and applies that one.
Reply apply_seek(Session& session, const Json& argument);

}  // namespace graphcal::lsp
