// The outline of a document, and the search for a symbol in the workspace.

#include <algorithm>

#include "analysis/ide/outline.hpp"
#include "server/lsp/routes.hpp"

namespace graphcal::lsp {
namespace {

using ide::OutlineEntry;

enum class Icon : std::uint8_t {
    Module = 2,
    Class = 5,
    Property = 7,
    Field = 8,
    Constructor = 9,
    Enum = 10,
    Interface = 11,
    Function = 12,
    Variable = 13,
    Constant = 14,
    Number = 16,
    Boolean = 17,
    Array = 18,
    EnumMember = 22,
    Struct = 23,
};

Icon icon_of(const OutlineEntry& entry, bool extended) {
    if (entry.kind == SymbolKind::Label) return extended ? Icon::EnumMember : Icon::Constant;
    if (entry.kind == SymbolKind::Constructor) return Icon::Constructor;
    if (entry.kind == SymbolKind::Field) return Icon::Field;
    switch (entry.decl_kind) {
        case DeclKind::Param: return Icon::Property;
        case DeclKind::Const: return Icon::Constant;
        case DeclKind::Assert: return Icon::Boolean;
        case DeclKind::Plot:
        case DeclKind::Figure:
        case DeclKind::Layer: return Icon::Array;
        case DeclKind::Dimension: return Icon::Interface;
        case DeclKind::Unit: return Icon::Number;
        case DeclKind::Index: return Icon::Enum;
        case DeclKind::Type: return extended ? Icon::Struct : Icon::Class;
        case DeclKind::Dag:
        case DeclKind::Function: return Icon::Function;
        case DeclKind::Import:
        case DeclKind::Include:
        case DeclKind::Plugin: return Icon::Module;
        default: return Icon::Variable;
    }
}

class SymbolWriter {
public:
    /// `kinds` is the client's list of symbol kinds. Without one, it knows only those up to Array.
    SymbolWriter(Session& session, const std::string& path, const Json& kinds)
        : positions_(session.positions(path)),
          uri_(session.uri_of(path)),
          extended_(kinds.is_array() && kinds.items().size() >= static_cast<size_t>(Icon::Struct)) {}

    JsonText tree(const std::vector<OutlineEntry>& entries) const {
        return array_of(entries, [&](const OutlineEntry& entry) {
            return object({{"name", entry.name.text()},
                           {"detail", only_if(!entry.detail.empty(), entry.detail)},
                           {"kind", static_cast<int>(icon_of(entry, extended_))},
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
                     {"kind", static_cast<int>(icon_of(entry, extended_))},
                     {"location", object({{"uri", uri_}, {"range", positions_.range(entry.name_span)}})},
                     {"containerName", only_if(!container.empty(), container)}}));
            }
            list(entry.children, entry.name.text(), wanted, into);
        }
    }

private:
    Positions positions_;
    JsonText uri_;
    bool extended_;
};

Reply document_symbols(Session& session, const Json& params) {
    File& file = session.subject(params).file;
    const Json offered = session.client.capability("textDocument.documentSymbol");
    const SymbolWriter writer(session, file.path(), offered["symbolKind"]["valueSet"]);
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
    const Json kinds = session.client.capability("workspace.symbol.symbolKind.valueSet");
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
