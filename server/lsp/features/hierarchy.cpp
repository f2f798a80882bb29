// The dependency graph, as a call hierarchy.

#include "analysis/edit/written.hpp"
#include "analysis/eval/printer.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/ide/navigation/dependencies.hpp"
#include "analysis/ide/outline/structure.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/protocol/symbol_kinds.hpp"

namespace graphcal::lsp {
namespace {

// The fields by which an item is found again.
JsonText anchor_json(Session& session, Decl& decl) {
    const std::string& path = decl.file().path();
    return object({{"name", decl.head().name.text()},
                   {"uri", session.uri_of(path)},
                   {"selectionRange", session.positions(path).range(decl.span(no_expr))}});
}

Decl* anchored_declaration(Session& session, const Json& anchor) {
    const RequestDocument document = session.document_at(anchor["uri"].string());
    const Offset start = document.positions.offset(anchor["selectionRange"]["start"]);
    return ide::declaration_named(document.file, anchor["name"].string(), start);
}

// Empty while there is nothing to say.
std::string vertex_value(ide::Vertex vertex) {
    constexpr size_t width = 40;
    Computation* computation = ide::computation_of(vertex);
    if (computation == nullptr) return {};
    const Outcome& outcome = computation->outcome();
    if (outcome.state == Outcome::State::Pending || outcome.state == Outcome::State::Unbound) return {};
    if (outcome.known() && computation->decl().head().kind == DeclKind::Assert)
        return verdict_of(*computation).status == Verdict::Status::Pass ? ": PASS" : ": FAIL";
    const std::optional<Value> shown = outcome.shown();
    return shown ? " = " + printer_for(*computation).summary(*shown, computation->type(), width)
                 : ": no value";
}

// Its type as it is written, its value, and the instance or the dag that it belongs to.
std::string vertex_detail(ide::Vertex vertex) {
    Decl& decl = *vertex.decl;
    const DeclKind kind = decl.head().kind;
    const std::string what = decl.head().is_value()      ? written(decl, decl.lowered().type)
                             : kind == DeclKind::Binding ? "bound"
                                                         : std::string(kind_text(kind));
    Decl* holder = decl.owner() != nullptr     ? decl.owner()
                   : vertex.include != nullptr ? vertex.include
                                               : decl.module().dag();
    return what + vertex_value(vertex) + (holder != nullptr ? " in " + holder->head().name.str() : "");
}

JsonText vertex_json(Session& session, const SymbolKinds& kinds, ide::Vertex vertex) {
    Decl& decl = *vertex.decl;
    const Span extent =
        decl.head().kind == DeclKind::Dag ? ide::dag_span(decl.file().source(), decl.piece()) : decl.extent();
    JsonText item = anchor_json(session, decl);
    item.set("kind", kinds.of(SymbolKind::Declaration, decl.head().kind));
    item.set("detail", vertex_detail(vertex));
    item.set("range", session.positions(decl.file().path()).range(extent));
    if (vertex.include != nullptr)
        item.set("data", object({{"include", anchor_json(session, *vertex.include)}}));
    return item;
}

std::optional<ide::Vertex> requested_vertex(Session& session, const Json& params) {
    const Json include = params["item"]["data"]["include"];
    Decl* decl = anchored_declaration(session, params["item"]);
    if (decl == nullptr) return std::nullopt;
    return ide::Vertex{decl, include ? anchored_declaration(session, include) : nullptr};
}

SymbolKinds vertex_kinds(const Session& session) {
    return SymbolKinds(session.client.capability("textDocument.documentSymbol"));
}

JsonText spans_json(Session& session, const Decl& reader, const std::vector<Span>& spans) {
    const Positions positions = session.positions(reader.file().path());
    return array_of(spans, [&](Span span) { return positions.range(span); });
}

Reply prepare_hierarchy(Session& session, const Json& params) {
    const std::optional<ide::Occurrence> name = session.document(params).name_at(params);
    const std::optional<ide::Vertex> vertex = name ? ide::vertex_of(*name) : std::nullopt;
    return vertex ? array({vertex_json(session, vertex_kinds(session), *vertex)}) : Reply::none();
}

Reply incoming_calls(Session& session, const Json& params) {
    std::optional<ide::Vertex> vertex = requested_vertex(session, params);
    if (!vertex) return Reply::none();
    const auto paths = session.index.sources(ide::reach_of(*vertex));
    if (!paths) return Reply::after_indexing();
    // The index may have found files changed on the disk.
    vertex = requested_vertex(session, params);
    if (!vertex) return Reply::none();
    const SymbolKinds kinds = vertex_kinds(session);
    return array_of(ide::dependents(*vertex, *paths), [&](const ide::Dependency& each) {
        return object({{"from", vertex_json(session, kinds, each.other)},
                       {"fromRanges", spans_json(session, *each.other.decl, each.spans)}});
    });
}

Reply outgoing_calls(Session& session, const Json& params) {
    const std::optional<ide::Vertex> vertex = requested_vertex(session, params);
    if (!vertex) return Reply::none();
    const SymbolKinds kinds = vertex_kinds(session);
    return array_of(ide::dependencies(*vertex), [&](const ide::Dependency& each) {
        return object({{"to", vertex_json(session, kinds, each.other)},
                       {"fromRanges", spans_json(session, *vertex->decl, each.spans)}});
    });
}

}  // namespace

void add_hierarchy(Session& /*session*/, Routes& routes) {
    routes.capabilities.set("callHierarchyProvider", true);
    routes.requests["textDocument/prepareCallHierarchy"] = prepare_hierarchy;
    routes.requests["callHierarchy/incomingCalls"] = incoming_calls;
    routes.requests["callHierarchy/outgoingCalls"] = outgoing_calls;
}

}  // namespace graphcal::lsp
