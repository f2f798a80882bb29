#pragma once

#include <memory>
#include <string>

#include "server/lsp/protocol/client.hpp"

namespace graphcal::lsp {

/// Tells the user that some work is going on. A client that cannot show that is told nothing.
class Progress {
public:
    Progress(Client& client, std::string title);

    void end();

private:
    struct State;

    /// Shared with the client's answer, which may come after the work has ended.
    std::shared_ptr<State> state_;
};

}  // namespace graphcal::lsp
