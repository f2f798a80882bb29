// The outline of a document, and the search for a symbol in the workspace.

#include <algorithm>

#include "analysis/ide/outline/outline.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/protocol/symbol_kinds.hpp"

namespace graphcal::lsp {
namespace {

using ide::OutlineEntry;

class SymbolWriter {
public:
    SymbolWriter(Session& session, const std::string& path, const SymbolKinds& kinds)
        : positions_(session.positions(path)), uri_(session.uri_of(path)), kinds_(kinds) {}

    JsonText tree(const std::vector<OutlineEntry>& entries) const {
        return array_of(entries, [&](const OutlineEntry& entry) {
            return object({{"name", entry.name.text()},
                           {"detail", only_if(!entry.detail.empty(), entry.detail)},
                           {"kind", kinds_.of(entry.kind, entry.decl_kind)},
                           {"range", positions_.range(entry.extent)},
                           {"selectionRange", positions_.range(entry.name_span)},
                           {"children", only_if(!entry.children.empty(), tree(entry.children))}});
        });
    }

    template <typename Wanted>
    void list(const std::vector<OutlineEntry>& entries, std::string_view container, Wanted wanted,
              JsonText& into) const {
        for (const OutlineEntry& entry : entries) {
            if (wanted(entry)) {
                into.push(object(
                    {{"name", entry.name.text()},
                     {"kind", kinds_.of(entry.kind, entry.decl_kind)},
                     {"location", object({{"uri", uri_}, {"range", positions_.range(entry.name_span)}})},
                     {"containerName", only_if(!container.empty(), container)}}));
            }
            list(entry.children, entry.name.text(), wanted, into);
        }
    }

private:
    Positions positions_;
    JsonText uri_;
    SymbolKinds kinds_;
};

Reply document_symbols(Session& session, const Json& params) {
    File& file = session.document(params).file;
    const Json offered = session.client.capability("textDocument.documentSymbol");
    const SymbolWriter writer(session, file.path(), SymbolKinds(offered));
    if (offered["hierarchicalDocumentSymbolSupport"].is_true()) return writer.tree(ide::outline(file));
    JsonText symbols = array();
    writer.list(
        ide::outline(file), {}, [](const OutlineEntry& /*entry*/) { return true; }, symbols);
    return symbols;
}

Reply workspace_symbols(Session& session, const Json& params) {
    const std::string_view query = params["query"].string();
    const auto paths = session.index.sources({ide::Reach::Kind::Workspace, {}});
    if (!paths) return Reply::after_indexing();
    const auto wanted = [&](const OutlineEntry& entry) {
        return !entry.borrowed && ide::matches_query(entry.name.text(), query);
    };
    const SymbolKinds kinds(session.client.capability("workspace.symbol"));
    JsonText symbols = array();
    for (const std::string& path : *paths) {
        const std::vector<OutlineEntry> entries = ide::outline(session.workspace.analyse(path));
        SymbolWriter(session, path, kinds).list(entries, {}, wanted, symbols);
    }
    return symbols;
}

}  // namespace

void add_symbols(Session& /*session*/, Routes& routes) {
    routes.capabilities.set("documentSymbolProvider", true);
    routes.capabilities.set("workspaceSymbolProvider", true);
    routes.requests["textDocument/documentSymbol"] = document_symbols;
    routes.requests["workspace/symbol"] = workspace_symbols;
}

}  // namespace graphcal::lsp
