#include "analysis/ide/hover/hover_at.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/protocol/documentation.hpp"

namespace graphcal::lsp {
namespace {

Reply hover(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    const std::optional<ide::Hovered> hovered =
        ide::hover_at(document.file, document.positions.offset(params["position"]));
    if (!hovered) return Reply::none();
    const ide::Card& card = hovered->card;
    const bool rich = prefers_markdown(session.client.capability("textDocument.hover.contentFormat"));
    const JsonText contents = object(
        {{"kind", rich ? "markdown" : "plaintext"}, {"value", rich ? markdown(card) : plain_text(card)}});
    return object({{"contents", contents}, {"range", document.positions.range(hovered->span)}});
}

}  // namespace

void add_hover(Session& /*session*/, Routes& routes) {
    routes.capabilities.set("hoverProvider", true);
    routes.requests["textDocument/hover"] = hover;
}

}  // namespace graphcal::lsp
