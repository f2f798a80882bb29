#pragma once

#include "server/lsp/session/session.hpp"

namespace graphcal::lsp {

/// Takes the `graphcal` section of the client's settings. What it leaves out has its default.
void apply_settings(Session& session, const Json& section);

}  // namespace graphcal::lsp
