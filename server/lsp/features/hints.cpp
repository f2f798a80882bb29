#include "analysis/ide/hints/hints.hpp"

#include <algorithm>

#include "server/lsp/features/features.hpp"

namespace graphcal::lsp {
namespace {

JsonText hint_json(const ide::Hint& hint, const Positions& positions) {
    using Kind = ide::Hint::Kind;
    constexpr int type_kind = 1;
    constexpr int parameter_kind = 2;
    return object(
        {{"position", positions.position(hint.offset)},
         {"label", hint.label},
         {"kind", only_if(hint.kind != Kind::Value, hint.kind == Kind::Type ? type_kind : parameter_kind)},
         {"paddingLeft", only_if(hint.kind == Kind::Value || hint.kind == Kind::SlotName, true)},
         {"paddingRight", only_if(hint.kind == Kind::RowNumber, true)}});
}

Reply inlay_hints(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    const std::vector<ide::Hint> hints =
        ide::hints(document.file, document.positions.span(params["range"]), session.hint_kinds);
    const bool pending =
        std::any_of(hints.begin(), hints.end(), [](const ide::Hint& hint) { return hint.pending; });
    return {array_of(hints, [&](const ide::Hint& hint) { return hint_json(hint, document.positions); }),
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
