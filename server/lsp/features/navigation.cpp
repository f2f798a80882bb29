// Definitions, references, highlights, and links on module paths.

#include "analysis/ide/navigation/definition.hpp"
#include "analysis/ide/navigation/type_definition.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/session/search.hpp"
#include "server/lsp/session/wire.hpp"

namespace graphcal::lsp {
namespace {

Reply definition(Session& session, const Json& params) {
    const std::optional<ide::Occurrence> name = session.document(params).name_at(params);
    const std::optional<Place> place = name ? ide::definition(*name) : std::nullopt;
    return place ? location_json(session, *place) : Reply::none();
}

Reply type_definition(Session& session, const Json& params) {
    const std::optional<ide::Occurrence> name = session.document(params).name_at(params);
    const std::vector<Place> places = name ? ide::type_definitions(*name) : std::vector<Place>();
    return places.empty() ? Reply::none() : locations_json(session, places);
}

Reply document_highlights(Session& session, const Json& params) {
    constexpr int read = 2;
    constexpr int write = 3;
    const RequestDocument document = session.document(params);
    const std::optional<ide::Occurrence> name = document.name_at(params);
    if (!name) return Reply::none();
    return array_of(ide::highlights(*name), [&](const ide::Highlight& each) {
        return object({{"range", document.positions.range(each.span)}, {"kind", each.writes ? write : read}});
    });
}

Reply references(Session& session, const Json& params) {
    return search_for_name(
        session, params, [&](const ide::Occurrence& name, const std::vector<std::string>& paths) {
            return locations_json(session, ide::references(name, paths,
                                                           params["context"]["includeDeclaration"].is_true()
                                                               ? ide::Declarations::Included
                                                               : ide::Declarations::LeftOut));
        });
}

Reply document_links(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    return array_of(ide::module_links(document.file), [&](const ide::ModuleLink& link) {
        return object(
            {{"range", document.positions.range(link.span)}, {"target", session.uri_of(link.target.path)}});
    });
}

}  // namespace

void add_navigation(Session& /*session*/, Routes& routes) {
    routes.capabilities.set("definitionProvider", true);
    routes.capabilities.set("typeDefinitionProvider", true);
    routes.capabilities.set("documentHighlightProvider", true);
    routes.capabilities.set("referencesProvider", true);
    routes.capabilities.set("documentLinkProvider", object());
    routes.requests["textDocument/definition"] = definition;
    routes.requests["textDocument/typeDefinition"] = type_definition;
    routes.requests["textDocument/documentHighlight"] = document_highlights;
    routes.requests["textDocument/references"] = references;
    routes.requests["textDocument/documentLink"] = document_links;
}

}  // namespace graphcal::lsp
