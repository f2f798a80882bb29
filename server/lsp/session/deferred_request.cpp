#include "server/lsp/session/deferred_request.hpp"

#include <algorithm>
#include <utility>

namespace graphcal::lsp {
namespace {

/// A private session publishes nothing, and starts nothing in the background.
class IdleHost final : public rpc::Host {
public:
    static IdleHost& shared() {
        static IdleHost host;
        return host;
    }

    void send(std::string_view /*body*/) override {}
    void after(std::chrono::milliseconds /*delay*/, rpc::Task /*task*/) override {}
    void in_background(rpc::Task /*work*/, rpc::Task /*done*/) override {}
    void follow_process(int /*id*/) override {}
    void stop() override {}
};

}  // namespace

DeferredRequest::DeferredRequest(Session& session, Routes::Request handler, Json params)
    : handler_(handler),
      params_(std::move(params)),
      revision_(session.workspace.documents().revision()),
      disk_(session.workspace.documents().disk()),
      client_(IdleHost::shared()),
      encoding_(session.encoding),
      editions_(session.workspace.allowed_editions()),
      preferences_(session.workspace.preferences()),
      spellings_(session.spellings) {
    client_.stand_in_for(session.client);
    for (const auto& [path, buffer] : session.buffers.by_path())
        texts_.push_back({path, buffer->uri, buffer->version,
                          std::string(session.workspace.documents().document(path).text())});
}

void DeferredRequest::run() {
    if (cancelled_) return;
    Session copy(IdleHost::shared(), disk_);
    try {
        answer_in(copy);
    } catch (...) {
        failure_ = std::current_exception();
    }
    copy.client.pass_on_to(client_);
}

void DeferredRequest::answer_in(Session& copy) {
    copy.client.stand_in_for(client_);
    copy.encoding = encoding_;
    copy.spellings = spellings_;
    copy.workspace.set_edition(editions_);
    copy.workspace.set_preferences(preferences_);
    // Values that take more than about a second stay pending, as they may in the real session.
    copy.workspace.scheduler().set_worker([this, allowance = 2e8](const std::shared_ptr<Job>& job) mutable {
        if (cancelled_ || job->routine.cost > allowance) return;
        allowance -= job->routine.cost;
        job->run();
        job->finished = true;
    });
    for (const OpenText& open : texts_) copy.buffers.open(open.uri, open.text).version = open.version;

    Reply reply = handler_(copy, params_);
    while (reply.wait == Reply::Wait::Index && !cancelled_) {
        while (!cancelled_ && copy.index.step()) continue;
        reply = handler_(copy, params_);
    }
    if (reply.background_request) reply.background_request->run();
    result_ = reply.background_request ? reply.background_request->result(copy) : std::move(reply.result);
}

bool DeferredRequest::outdated(Session& session) const {
    return session.workspace.documents().revision() != revision_ ||
           std::ranges::any_of(texts_, [&](const OpenText& copied) {
               const Buffer* buffer = session.buffers.at(copied.path);
               return buffer == nullptr || buffer->version != copied.version;
           });
}

JsonText DeferredRequest::result(Session& session) {
    client_.pass_on_to(session.client);
    if (failure_) std::rethrow_exception(failure_);
    return std::move(result_);
}

}  // namespace graphcal::lsp
