#include "analysis/ide/outline/outline.hpp"

#include "analysis/edit/written.hpp"
#include "parser/text/characters.hpp"

namespace graphcal::ide {
namespace {

// Labels are Names; constructors are Named lists of fields, which are Named types.
void add_members(Decl& decl, ExprId list, SymbolKind kind, std::vector<OutlineEntry>& into) {
    const LoweredDecl& lowered = decl.lowered();
    if (lowered[list].form != Form::List) return;
    for (const ExprId member : lowered.operands(list)) {
        if (!lowered.name_of(member)) continue;
        const ExprId name = kind == SymbolKind::Label ? member : lowered.operand(member, 0);
        OutlineEntry entry{lowered.name_of(member), kind,           lowered.head.kind, {},
                           decl.span(member),       decl.span(name)};
        if (kind == SymbolKind::Field) entry.detail = written(decl, lowered.operand(member, 1));
        if (kind == SymbolKind::Constructor)
            add_members(decl, lowered.operand(member, 1), SymbolKind::Field, entry.children);
        into.push_back(std::move(entry));
    }
}

OutlineEntry entry_of(Decl& decl) {
    const LoweredDecl& lowered = decl.lowered();
    const DeclKind kind = lowered.head.kind;
    OutlineEntry entry{lowered.head.name, SymbolKind::Declaration, kind, {},
                       decl.extent(),     decl.span(no_expr)};
    if (lowered.head.is_value() || kind == DeclKind::Unit) {
        entry.detail = written(decl, lowered.type);
    } else if (kind == DeclKind::Dimension) {
        entry.detail = written(decl, lowered.value);
    } else if (kind == DeclKind::Import || kind == DeclKind::Include) {
        entry.detail = written(decl, lowered.value);
        if (!lowered.head.aliased) entry.name_span = decl.span(lowered.value);
    } else if (kind == DeclKind::Index || kind == DeclKind::Type) {
        add_members(decl, lowered.value,
                    kind == DeclKind::Index ? SymbolKind::Label : SymbolKind::Constructor, entry.children);
    }
    entry.borrowed = !lowered.head.aliased &&
                     (kind == DeclKind::Import || kind == DeclKind::Include || kind == DeclKind::Item);
    for (Decl* part : decl.parts()) {
        if (part->head().kind != DeclKind::Binding && part->head().name)
            entry.children.push_back(entry_of(*part));
    }
    return entry;
}

// Lists the pieces inside the dag that opens at `parent`, and returns where the last of them ends.
Offset add_pieces(File& file, size_t& next, std::uint32_t parent, std::vector<OutlineEntry>& into) {
    const std::vector<Piece>& pieces = file.source().pieces();
    Offset end = 0;
    while (next < pieces.size() && pieces[next].parent == parent) {
        const size_t piece = next++;
        std::vector<OutlineEntry> inner;
        end = std::max(pieces[piece].span.end, add_pieces(file, next, piece, inner));
        for (Decl* decl : file.decls(piece)) {
            if (decl->owner() != nullptr || !decl->head().name) continue;
            into.push_back(entry_of(*decl));
            if (decl->head().kind != DeclKind::Dag) continue;
            into.back().extent.end = end;
            into.back().children.swap(inner);
        }
        // The members of a dag that has no name yet.
        into.insert(into.end(), inner.begin(), inner.end());
    }
    return end;
}

}  // namespace

std::vector<OutlineEntry> outline(File& file) {
    std::vector<OutlineEntry> entries;
    size_t next = 0;
    add_pieces(file, next, Piece::top_level, entries);
    return entries;
}

bool matches_query(std::string_view name, std::string_view query) {
    for (const char c : name) {
        while (query.starts_with(' ')) query.remove_prefix(1);
        if (!query.empty() && to_lower_case(c) == to_lower_case(query.front())) query.remove_prefix(1);
    }
    return query.find_first_not_of(' ') == std::string_view::npos;
}

}  // namespace graphcal::ide
