#include "analysis/ide/hints/hints.hpp"

#include <algorithm>

#include "server/lsp/features/features.hpp"
#include "server/lsp/protocol/documentation.hpp"

namespace graphcal::lsp {
namespace {

JsonText hint_tooltip(Session& session, File& file, Offset subject) {
    const std::optional<ide::Card> card = ide::hint_card(file, subject);
    const Json formats = session.client.capability("textDocument.hover.contentFormat");
    return card ? documentation_json(*card, prefers_markdown(formats)) : JsonText();
}

JsonText hint_json(const ide::Hint& hint, const Positions& positions) {
    using Kind = ide::Hint::Kind;
    constexpr int type_kind = 1;
    constexpr int parameter_kind = 2;
    const bool has_kind = hint.kind != Kind::Value && hint.kind != Kind::Padding;
    return object({{"position", positions.position(hint.offset)},
                   {"label", hint.label},
                   {"kind", only_if(has_kind, hint.kind == Kind::Type ? type_kind : parameter_kind)},
                   {"paddingLeft", only_if(hint.gap == ide::Hint::Gap::Before, true)},
                   {"paddingRight", only_if(hint.gap == ide::Hint::Gap::After, true)}});
}

Reply inlay_hints(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    const std::string_view uri = params["textDocument"]["uri"].string();
    const Span range = document.positions.span(params["range"]);
    const ide::HintSettings& settings = session.hint_settings;
    Buffer* buffer = session.buffers.use(uri);
    const std::vector<ide::Hint> hints = buffer != nullptr && settings.last_values
                                             ? ide::hints(document.file, range, settings, buffer->last_values)
                                             : ide::hints(document.file, range, settings);

    const bool resolves =
        buffer != nullptr &&
        session.client.capability("textDocument.inlayHint.resolveSupport.properties").contains("tooltip");
    const JsonText written_uri = uri;
    const auto with_tooltip = [&](const ide::Hint& hint) {
        JsonText json = hint_json(hint, document.positions);
        if (resolves && (hint.kind == ide::Hint::Kind::Value || hint.kind == ide::Hint::Kind::SlotName)) {
            json.set("data", array({written_uri, buffer->version, hint.subject}));
        } else if (hint.shortened) {
            json.set("tooltip", hint_tooltip(session, document.file, hint.subject));
        }
        return json;
    };
    const bool pending =
        std::any_of(hints.begin(), hints.end(), [](const ide::Hint& hint) { return hint.pending; });
    return {array_of(hints, with_tooltip), pending ? Reply::Wait::Values : Reply::Wait::No};
}

// A hint of an earlier version of its document gets no tooltip, since its offset means nothing now.
Reply resolve_hint(Session& session, const Json& hint) {
    JsonText resolved = JsonText::verbatim(hint.dump());
    const std::vector<Json> data = hint["data"].is_array() ? hint["data"].items() : std::vector<Json>();
    if (data.size() != 3 || hint["tooltip"]) return resolved;
    const Buffer* buffer = session.buffers.use(data[0].string());
    if (buffer == nullptr || buffer->version != data[1].integer()) return resolved;
    File& file = session.document_at(data[0].string()).file;
    const std::int64_t subject = data[2].integer();
    if (subject >= 0 && static_cast<size_t>(subject) <= file.source().text().size())
        resolved.set("tooltip", hint_tooltip(session, file, static_cast<Offset>(subject)));
    return resolved;
}

}  // namespace

void add_hints(Session& session, Routes& routes) {
    routes.capabilities.set("inlayHintProvider", object({{"resolveProvider", true}}));
    routes.requests["textDocument/inlayHint"] = inlay_hints;
    routes.requests["inlayHint/resolve"] = resolve_hint;
    if (session.client.supports("workspace.inlayHint.refreshSupport")) {
        session.refresh_requests.emplace_back("workspace/inlayHint/refresh");
    }
}

}  // namespace graphcal::lsp
