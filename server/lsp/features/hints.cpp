#include "analysis/ide/hints.hpp"

#include <algorithm>

#include "server/lsp/routes.hpp"

namespace graphcal::lsp {
namespace {

Reply inlay_hints(Session& session, const Json& params) {
    constexpr int type_kind = 1;
    const Subject subject = session.subject(params);
    const std::vector<ide::Hint> hints = ide::hints(subject.file, subject.positions.span(params["range"]));
    const bool pending =
        std::any_of(hints.begin(), hints.end(), [](const ide::Hint& hint) { return hint.pending; });
    return {array_of(hints,
                     [&](const ide::Hint& hint) {
                         const bool is_type = hint.kind == ide::Hint::Kind::Type;
                         return object({{"position", subject.positions.position(hint.offset)},
                                        {"label", hint.label},
                                        {"kind", only_if(is_type, type_kind)},
                                        {"paddingLeft", only_if(!is_type, true)}});
                     }),
            pending ? Reply::Wait::Values : Reply::Wait::No};
}

}  // namespace

void add_hints(Session& session, Routes& routes) {
    routes.capabilities.set("inlayHintProvider", true);
    routes.requests["textDocument/inlayHint"] = inlay_hints;
    if (session.client.supports("workspace.inlayHint.refreshSupport")) {
        session.refresh_requests.emplace_back("workspace/inlayHint/refresh");
    }
}

}  // namespace graphcal::lsp
