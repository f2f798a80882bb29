#include "analysis/ide/refactor/rename.hpp"

#include "server/lsp/features/features.hpp"
#include "server/lsp/session/search.hpp"
#include "server/lsp/session/wire.hpp"

namespace graphcal::lsp {
namespace {

Reply prepare_rename(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    const std::optional<ide::Occurrence> name = document.name_at(params);
    if (!name) return Reply::none();
    ide::require_renamable(*name);
    return object({{"range", document.positions.range(name->span())}, {"placeholder", name->name().text()}});
}

Reply rename(Session& session, const Json& params) {
    const std::string_view new_name = params["newName"].string();
    return search_for_name(session, params,
                           [&](const ide::Occurrence& name, const std::vector<std::string>& paths) {
                               return workspace_edit_json(session, ide::rename(name, new_name, paths));
                           });
}

}  // namespace

void add_rename(Session& session, Routes& routes) {
    const bool prepares = session.client.supports("textDocument.rename.prepareSupport");
    routes.capabilities.set("renameProvider",
                            prepares ? object({{"prepareProvider", true}}) : JsonText(true));
    routes.requests["textDocument/prepareRename"] = prepare_rename;
    routes.requests["textDocument/rename"] = rename;
}

}  // namespace graphcal::lsp
