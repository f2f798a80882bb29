#include "server/lsp/session/model_request.hpp"

namespace graphcal::lsp {

ModelRequest::ModelRequest(Session& session, const Json& params)
    : snapshot_{.disk = session.workspace.documents().disk(),
                .preferences = session.workspace.preferences()} {
    const File& file = session.document(params).file;
    path_ = file.path();
    edition_ = file.database().edition();
    const Document& document = session.workspace.documents().document(path_);
    if (!document.exists || !document.is_source)
        throw Refusal("the document is not a Graphcal file that is open or can be read");
    snapshot_.texts[path_] = document.text();
    for (const auto& [path, buffer] : session.buffers.by_path())
        snapshot_.texts[path] = session.workspace.documents().document(path).text();
}

void ModelRequest::run() {
    try {
        ScratchWorkspace scratch(snapshot_, edition_);
        scratch.start_evaluating();
        scratch.scheduler().set_worker([this](const std::shared_ptr<Job>& job) { evaluate(job); });
        work(scratch);
    } catch (...) {
        failure_ = std::current_exception();
    }
}

void ModelRequest::cancel() {
    const std::lock_guard lock(guard_);
    cancelled_ = true;
    if (job_) job_->cancelled = true;
}

JsonText ModelRequest::result(Session& session) {
    if (failure_) std::rethrow_exception(failure_);
    return answer(session);
}

void ModelRequest::require_unchanged(Session& session, const std::string& path) const {
    const auto copied = snapshot_.texts.find(path);
    if (copied != snapshot_.texts.end() &&
        copied->second != session.workspace.documents().document(path).text())
        throw rpc::Error(rpc::ErrorCode::ContentModified, "the document changed");
}

// The core offers its long evaluations to a worker, which is the only way to be able to stop them.
void ModelRequest::evaluate(const std::shared_ptr<Job>& job) {
    {
        const std::lock_guard lock(guard_);
        if (cancelled_) return;
        job_ = job;
    }
    job->run();
    job->finished = !job->cancelled;
}

}  // namespace graphcal::lsp
