// Lets plugins run when the client says that the workspace is trusted.
//
// It is no ordinary setting, because editors also take those from files inside the workspace.

#include "server/lsp/features/features.hpp"

namespace graphcal::lsp {
namespace {

void take_trust(Session& session, const Json& said) {
    const Json trusted = said["workspaceTrusted"];
    if (trusted && !trusted.is_boolean())
        session.client.show(Client::Level::Warning,
                            "No plugin is run: workspaceTrusted must be true or false.");
    Preferences preferences = session.workspace.preferences();
    if (std::exchange(preferences.runs_plugins, trusted.is_true()) == trusted.is_true()) return;
    session.workspace.set_preferences(preferences);
    session.note_change({});
}

void take_first_trust(Session& session, const Json& initialize) {
    take_trust(session, initialize["initializationOptions"]);
}

}  // namespace

void add_trust(Session& /*session*/, Routes& routes) {
    routes.on_initialized.push_back(take_first_trust);
    routes.notifications["graphcal/didChangeTrust"] = take_trust;
}

}  // namespace graphcal::lsp
