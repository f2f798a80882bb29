#pragma once

#include <atomic>
#include <exception>

#include "server/lsp/session/routes.hpp"

namespace graphcal::lsp {

/// A request whose handler has to try an edit out, which checks whole files. The handler is run again on
/// another thread, in a private session that has the same client, settings and open texts.
class DeferredRequest final : public BackgroundRequest {
public:
    DeferredRequest(Session& session, Routes::Request handler, Json params);

    void run() override;
    void cancel() override { cancelled_ = true; }
    bool outdated(Session& session) const override;
    JsonText result(Session& session) override;
    std::string progress_title() const override { return "Trying the edit out"; }

private:
    struct OpenText {
        std::string path;
        std::string uri;
        std::int64_t version = 0;
        std::string text;
    };

    void answer_in(Session& copy);

    Routes::Request handler_;
    Json params_;
    std::uint64_t revision_;
    std::atomic<bool> cancelled_ = false;

    FileSystem& disk_;
    /// It keeps what the handler shows and applies, until that can be passed on.
    Client client_;
    Encoding encoding_;
    std::optional<EditionRange> editions_;
    Preferences preferences_;
    Spellings spellings_;
    std::vector<OpenText> texts_;

    JsonText result_;
    std::exception_ptr failure_;
};

}  // namespace graphcal::lsp
