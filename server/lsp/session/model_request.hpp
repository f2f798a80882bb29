#pragma once

#include <atomic>
#include <exception>
#include <mutex>

#include "analysis/edit/scratch_workspace.hpp"
#include "server/lsp/session/routes.hpp"

namespace graphcal::lsp {

/// A request that works on a private copy of a model, on another thread.
class ModelRequest : public BackgroundRequest {
public:
    void run() final;
    void cancel() final;
    JsonText result(Session& session) final;

protected:
    /// Copies the open texts, and that of the request's `textDocument`.
    ModelRequest(Session& session, const Json& params);

    /// Called on the other thread, with a copy that evaluates. What it throws fails the request.
    virtual void work(ScratchWorkspace& scratch) = 0;
    /// Called on the loop's thread, if `work` threw nothing.
    virtual JsonText answer(Session& session) = 0;

    const std::string& path() const { return path_; }
    /// Once this is true, long evaluations stop and their values stay Pending.
    const std::atomic<bool>& cancelled() const { return cancelled_; }
    /// Fails the request if an open file is no longer what was copied, since offsets into it would be wrong.
    void require_unchanged(Session& session, const std::string& path) const;

private:
    void evaluate(const std::shared_ptr<Job>& job);

    /// The other thread reads only this, never the session, which goes on changing.
    TextSnapshot snapshot_;
    std::string path_;
    Edition edition_ = Edition::Latest;
    std::exception_ptr failure_;

    /// Guards `job_`.
    std::mutex guard_;
    std::atomic<bool> cancelled_ = false;
    std::shared_ptr<Job> job_;
};

}  // namespace graphcal::lsp
