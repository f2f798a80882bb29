#pragma once

#include <map>

#include "server/lsp/session/session.hpp"

namespace graphcal::lsp {

/// The work of a request that could take long.
class BackgroundRequest {
public:
    BackgroundRequest() = default;
    BackgroundRequest(const BackgroundRequest&) = delete;
    virtual ~BackgroundRequest() = default;

    /// Called on another thread, so it must not touch the session.
    virtual void run() = 0;
    /// Makes `run` return soon.
    virtual void cancel() = 0;
    /// Whether the request is to be handled afresh, since what `run` worked from has changed.
    virtual bool outdated(Session& /*session*/) const { return false; }
    /// Called on the loop's thread after `run`. It fails as a handler does.
    virtual JsonText result(Session& session) = 0;
    /// What the user is told if it takes long; empty for nothing.
    virtual std::string progress_title() const { return {}; }
};

/// What a handler returns. It throws an rpc::Error or a Refusal to fail.
struct Reply {
    /// The handler is run again once what it waits for is there.
    enum class Wait : std::uint8_t {
        No,
        /// Some values are still being computed. If they take long, `result` is sent as it is.
        Values,
        /// Files are still being read.
        Index,
        /// `background_request` is to run, and gives the result in place of the handler.
        BackgroundRequest,
    };

    Reply(JsonText result, Wait wait = Wait::No) : result(std::move(result)), wait(wait) {}
    explicit Reply(std::shared_ptr<BackgroundRequest> background_request)
        : wait(Wait::BackgroundRequest), background_request(std::move(background_request)) {}
    static Reply none() { return JsonText(nullptr); }
    static Reply after_indexing() { return {{}, Wait::Index}; }

    JsonText result;
    Wait wait;
    std::shared_ptr<BackgroundRequest> background_request;
};

/// What the server answers, and tells the client that it does. Each feature adds its own.
struct Routes {
    using Request = Reply (*)(Session& session, const Json& params);
    using Notification = void (*)(Session& session, const Json& params);

    std::map<std::string_view, Request> requests;
    std::map<std::string_view, Notification> notifications;
    /// For `workspace/executeCommand`. Each takes one argument.
    std::map<std::string_view, Request> commands;
    /// Called with the parameters of `initialize` once the client says that it is initialized.
    std::vector<Notification> on_initialized;
    JsonText capabilities = object();
    JsonText workspace_capabilities = object();
};

/// A handler that tries an edit out is stopped there, and run again as a DeferredRequest. So up to that point
/// it must tell the client nothing.
struct Invocation {
    Routes::Request handler;
    Json params;
};

}  // namespace graphcal::lsp
