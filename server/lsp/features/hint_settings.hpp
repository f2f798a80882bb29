#pragma once

#include "analysis/ide/hints/hint.hpp"
#include "server/lsp/protocol/client.hpp"

namespace graphcal::lsp {

/// Reads the section `inlayHints`. The user is told of a setting that cannot be used, which keeps its
/// default.
ide::HintSettings chosen_hints(Client& client, const Json& section);

}  // namespace graphcal::lsp
