#pragma once

#include <map>

#include "server/lsp/session.hpp"

namespace graphcal::lsp {

/// What a handler returns. It throws an rpc::Error or an ide::Refusal to fail.
struct Reply {
    /// The handler is run again once what it waits for is there.
    enum class Wait : std::uint8_t {
        No,
        /// Some values are still being computed. If they take long, `result` is sent as it is.
        Values,
        /// Files are still being read.
        Index,
    };

    Reply(JsonText result, Wait wait = Wait::No) : result(std::move(result)), wait(wait) {}
    static Reply none() { return JsonText(nullptr); }
    static Reply after_indexing() { return {{}, Wait::Index}; }

    JsonText result;
    Wait wait;
};

/// What the server answers, and tells the client that it does. Each feature adds its own.
struct Routes {
    using Request = Reply (*)(Session& session, const Json& params);
    using Notification = void (*)(Session& session, const Json& params);

    std::map<std::string_view, Request> requests;
    std::map<std::string_view, Notification> notifications;
    /// Called with the parameters of `initialize` once the client says that it is initialized.
    std::vector<Notification> starters;
    JsonText capabilities = object();
    JsonText workspace_capabilities = object();
};

/// A feature is one file in features/ with one of these functions, listed in features.inc. It is
/// called during `initialize`, when the client's capabilities are known.
#define FEATURE(name) void add_##name(Session& session, Routes& routes);
#include "server/lsp/features/features.inc"
#undef FEATURE

}  // namespace graphcal::lsp
