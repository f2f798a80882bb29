// Lets a request be answered from the model as it stands, or as slicing statements leave it.

#pragma once

#include <functional>

#include "analysis/slicing/session.hpp"
#include "server/lsp/session/model_request.hpp"

namespace graphcal::lsp {

/// A request that runs slicing statements, within limits of time and memory.
class StatementRequest : public ModelRequest {
public:
    /// Starts the clock.
    static Reply started(Session& session, const std::shared_ptr<StatementRequest>& request);

protected:
    using Show = std::function<void(const std::string& name, const slicing::Value& value)>;

    using ModelRequest::ModelRequest;
    /// Throws a `slicing::Error`.
    void run_statements(slicing::Host& host, const std::string& code, const Show& show) const;
};

/// What a handler needs of the session, which another thread can have too.
struct ModelView {
    File& file;
    Encoding encoding;
    std::function<std::string(const std::string& path)> uri_of;

    Positions positions(const std::string& path) const;
    JsonText location(const Place& place) const;
    /// That of its name.
    JsonText location(const Decl& decl) const { return location({decl.file().path(), decl.span(no_expr)}); }
};

using ViewHandler = Reply (*)(const ModelView& view, const Json& params);

ModelView view_of(Session& session, File& file);
/// With `whatIf`, the handler runs on another thread.
Reply answer_under_what_if(Session& session, const Json& params, ViewHandler handler);

template <ViewHandler Handler>
Reply with_what_if(Session& session, const Json& params) {
    return answer_under_what_if(session, params, Handler);
}

}  // namespace graphcal::lsp
