// Diagnostics for a client that asks for them. See Publisher for how that goes together with pushing them.

#include <fmt/format.h>

#include "server/lsp/features/features.hpp"

namespace graphcal::lsp {
namespace {

Reply pull_diagnostics(Session& session, const Json& params) {
    const JsonText items = session.publisher.pull(session.document(params).file);
    const std::string id = fmt::format("{:x}", std::hash<std::string>()(items.text()));
    const Json previous = params["previousResultId"];
    const bool unchanged = previous.is_string() && previous.string() == id;
    return {object({{"kind", unchanged ? "unchanged" : "full"},
                    {"resultId", id},
                    {"items", only_if(!unchanged, items)}}),
            session.evaluations.awaited() ? Reply::Wait::Values : Reply::Wait::No};
}

}  // namespace

void add_diagnostics(Session& session, Routes& routes) {
    const Client& client = session.client;
    routes.requests["textDocument/diagnostic"] = pull_diagnostics;
    // Neovim 0.11 pulls only when that very buffer changes, and would go on showing what an edit to
    // another has mended.
    const bool would_go_stale =
        client.name == "Neovim" && !client.supports("workspace.diagnostics.refreshSupport");
    if (!client.capability("textDocument.diagnostic") || would_go_stale) return;
    routes.capabilities.set("diagnosticProvider", object({{"identifier", "graphcal"},
                                                          {"interFileDependencies", true},
                                                          {"workspaceDiagnostics", false}}));
}

}  // namespace graphcal::lsp
