// Definitions, references, and links on module paths.

#include "analysis/ide/definition.hpp"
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
    routes.capabilities.set("referencesProvider", true);
    routes.capabilities.set("documentLinkProvider", object());
    routes.requests["textDocument/definition"] = definition;
    routes.requests["textDocument/references"] = references;
    routes.requests["textDocument/documentLink"] = document_links;
}

}  // namespace graphcal::lsp
