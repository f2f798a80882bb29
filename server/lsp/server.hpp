#pragma once

#include "server/lsp/session/routes.hpp"

namespace graphcal::lsp {

/// The protocol's lifecycle, and the order in which things get done.
///
/// A message is handled as it arrives. The time between messages goes to requests that were waiting,
/// then to diagnostics, and last to the index.
class Server final : public rpc::Endpoint {
public:
    Server(rpc::Host& host, FileSystem& disk, EditionRange edition);

    void receive(std::string_view body) override;
    void reject(std::string_view problem) override;
    bool work() override;

    int exit_status() const { return stage_ == Stage::ShutDown ? 0 : 1; }
    Session& session() { return session_; }

private:
    enum class Stage : std::uint8_t { New, Initializing, Running, ShutDown };

    /// What to do with a request whose values are still being computed.
    enum class PendingValues : std::uint8_t { Await, AnswerWithout };
    struct Request {
        JsonText id;
        Json message;
        Reply::Wait wait = Reply::Wait::No;
        size_t index_progress = 0;
        /// Set once its handler has started one.
        std::shared_ptr<BackgroundRequest> background_request;
    };

    void handle(const Json& message);
    void answer(Request request, PendingValues pending);
    void run_in_background(Request request);
    Reply route(std::string_view method, const Json& params);
    Reply invoke(const Invocation& invocation);
    void notified(std::string_view method, const Json& params);
    JsonText initialize(const Json& params);
    void start();
    void shut_down();

    template <typename Chosen>
    std::vector<Request> take_waiting(Chosen chosen);
    void settle_before_change(const Json& params);

    Session session_;
    Routes routes_;
    Stage stage_ = Stage::New;
    Json initialize_params_;
    std::vector<Request> waiting_;
};

}  // namespace graphcal::lsp
