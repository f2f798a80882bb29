#include "server/lsp/features/what_if.hpp"

#include <chrono>

#include "analysis/console/model_host.hpp"
#include "analysis/semantics/database/database.hpp"
#include "analysis/slicing/errors/watch.hpp"

namespace graphcal::lsp {
namespace {

constexpr std::chrono::seconds statement_time_limit{10};
constexpr size_t most_mebibytes_in_an_array = 64;

class WhatIfRequest final : public StatementRequest {
public:
    WhatIfRequest(Session& session, const Json& params, ViewHandler handler)
        : StatementRequest(session, params),
          params_(params),
          handler_(handler),
          code_(params["whatIf"].string()),
          encoding_(session.encoding),
          spellings_(session.spellings) {
        for (const auto& [open_path, buffer] : session.buffers.by_path())
            uris_[open_path] = session.uri_of(open_path);
    }

private:
    void work(ScratchWorkspace& scratch) override {
        console::ModelHost host(scratch.analyse(path()));
        try {
            run_statements(host, code_, [](const std::string& /*name*/, const slicing::Value& /*value*/) {});
        } catch (const slicing::Error& error) {
            throw Refusal(error.what());
        }
        const auto uri_of = [this](const std::string& file) {
            const auto open = uris_.find(file);
            return open != uris_.end() ? open->second : spellings_.uri_of(file);
        };
        result_ = handler_({host.file(), encoding_, uri_of}, params_).result;
    }

    JsonText answer(Session& /*session*/) override { return result_; }

    Json params_;
    ViewHandler handler_;
    std::string code_;
    Encoding encoding_;
    Spellings spellings_;
    std::map<std::string, std::string> uris_;
    JsonText result_;
};

}  // namespace

Reply StatementRequest::started(Session& session, const std::shared_ptr<StatementRequest>& request) {
    session.host.after(statement_time_limit, [watched = std::weak_ptr(request)] {
        if (const std::shared_ptr<StatementRequest> running = watched.lock()) running->cancel();
    });
    return Reply(std::shared_ptr<BackgroundRequest>(request));
}

void StatementRequest::run_statements(slicing::Host& host, const std::string& code, const Show& show) const {
    slicing::Session session(host);
    session.define("disp", [&](const slicing::Call& call, slicing::Variables&) {
        for (const slicing::Value& value : call.arguments) show("ans", value);
        return slicing::Values();
    });
    const auto stop_if_cancelled = [this] {
        if (!cancelled()) return;
        slicing::fail("MATLAB:Interrupted", "stopped after {} seconds; `graphcal-ls slice` has no time limit",
                      statement_time_limit.count());
    };
    const slicing::Watch watch(stop_if_cancelled, most_mebibytes_in_an_array);
    session.run(code, show);
}

Positions ModelView::positions(const std::string& path) const {
    return {file.database().documents().document(path), encoding};
}

JsonText ModelView::location(const Place& place) const {
    return object({{"uri", uri_of(place.path)}, {"range", positions(place.path).range(place.span)}});
}

ModelView view_of(Session& session, File& file) {
    return {file, session.encoding, [&session](const std::string& path) { return session.uri_of(path); }};
}

Reply answer_under_what_if(Session& session, const Json& params, ViewHandler handler) {
    if (!params["whatIf"]) return handler(view_of(session, session.document(params).file), params);
    return StatementRequest::started(session, std::make_shared<WhatIfRequest>(session, params, handler));
}

}  // namespace graphcal::lsp
