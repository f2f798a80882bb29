#include "server/lsp/protocol/progress.hpp"

#include <utility>

namespace graphcal::lsp {

struct Progress::State {
    Client& client;
    std::string token;
    bool begun = false;
    bool ended = false;

    void send(const JsonText& value) const {
        client.notify("$/progress", object({{"token", token}, {"value", value}}));
    }
};

Progress::Progress(Client& client, std::string title)
    : state_(std::make_shared<State>(State{client, client.new_progress_token()})) {
    if (!client.supports("window.workDoneProgress")) return;
    client.request("window/workDoneProgress/create", object({{"token", state_->token}}),
                   [state = state_, title = std::move(title)](const Json& /*result*/) {
                       state->begun = true;
                       state->send(object({{"kind", "begin"}, {"title", title}}));
                       if (state->ended) state->send(object({{"kind", "end"}}));
                   });
}

void Progress::end() {
    if (!std::exchange(state_->ended, true) && state_->begun) state_->send(object({{"kind", "end"}}));
}

}  // namespace graphcal::lsp
