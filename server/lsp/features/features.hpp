#pragma once

#include "server/lsp/session/routes.hpp"

namespace graphcal::lsp {

/// A feature is one file in features/ with one of these functions, listed in features.inc. It is
/// called during `initialize`, when the client's capabilities are known.
#define FEATURE(name) void add_##name(Session& session, Routes& routes);
#include "server/lsp/features/features.inc"
#undef FEATURE

}  // namespace graphcal::lsp
