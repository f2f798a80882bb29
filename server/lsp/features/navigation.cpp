// Definitions, references, highlights, and links on module paths.

#include "analysis/ide/definition.hpp"
#include "analysis/ide/type_definition.hpp"
#include "server/lsp/routes.hpp"
#include "server/lsp/search.hpp"
#include "server/lsp/wire.hpp"

namespace graphcal::lsp {
namespace {

Reply definition(Session& session, const Json& params) {
    const std::optional<ide::Occurrence> name = session.subject(params).name_at(params);
    const std::optional<Place> place = name ? ide::definition(*name) : std::nullopt;
    return place ? location_json(session, *place) : Reply::none();
}

Reply type_definition(Session& session, const Json& params) {
    const std::optional<ide::Occurrence> name = session.subject(params).name_at(params);
    const std::vector<Place> places = name ? ide::type_definitions(*name) : std::vector<Place>();
    return places.empty() ? Reply::none() : locations_json(session, places);
}

Reply document_highlights(Session& session, const Json& params) {
    constexpr int read = 2;
    constexpr int write = 3;
    const Subject subject = session.subject(params);
    const std::optional<ide::Occurrence> name = subject.name_at(params);
    if (!name) return Reply::none();
    return array_of(ide::highlights(*name), [&](const ide::Highlight& each) {
        return object({{"range", subject.positions.range(each.span)}, {"kind", each.writes ? write : read}});
    });
}

Reply references(Session& session, const Json& params) {
    return search_for_name(
        session, params, [&](const ide::Occurrence& name, const std::vector<std::string>& paths) {
            return locations_json(
                session, ide::references(name, paths, params["context"]["includeDeclaration"].is_true()));
        });
}

Reply document_links(Session& session, const Json& params) {
    const Subject subject = session.subject(params);
    return array_of(ide::module_links(subject.file), [&](const ide::ModuleLink& link) {
        return object(
            {{"range", subject.positions.range(link.span)}, {"target", session.uri_of(link.target.path)}});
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
