#include "analysis/ide/navigation/dependencies.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "analysis/ide/navigation/computations.hpp"

namespace graphcal::ide {
namespace {

// The declaration behind a name, through items and through imports that rename a dag.
Decl* referent(const Symbol& written) {
    const Symbol symbol = original_of(written);
    if (symbol.kind != SymbolKind::Declaration) return nullptr;
    if (symbol.decl->head().kind != DeclKind::Import) return symbol.decl;
    const Module* target = symbol.decl->signature().target;
    return target != nullptr ? target->dag() : nullptr;
}

bool is_in_graph(Decl& decl) {
    const Head& head = decl.head();
    if (head.kind == DeclKind::Unit) return decl.signature().valid && decl.signature().scale == 0;
    return head.is_value() || head.is_plot() || head.kind == DeclKind::Assert || head.kind == DeclKind::Dag ||
           head.kind == DeclKind::Function;
}

bool only_brings_a_name(Decl& decl) {
    return decl.head().kind == DeclKind::Import || decl.head().kind == DeclKind::Item;
}

// The names in a declaration that read something. The name of an argument gives its param a value instead.
std::vector<Occurrence> names_read_by(Decl& decl) {
    if (only_brings_a_name(decl)) return {};
    const LoweredDecl& lowered = decl.lowered();
    std::set<ExprId> given;
    if (lowered.head.kind == DeclKind::Binding) given.insert(lowered.name);
    for (const ExprId id : lowered.ids()) {
        if (lowered[id].form != Form::DagCall) continue;
        for (const ExprId part : lowered.operands(id)) {
            if (lowered[part].form == Form::Named) given.insert(lowered.operand(part, 0));
        }
    }
    std::vector<Occurrence> names;
    for_each_mention(decl, [&](const Mention& mention) {
        if (mention.symbol.kind == SymbolKind::Declaration && !mention.declares &&
            !given.contains(mention.at))
            names.push_back({&decl, mention});
    });
    put_in_order(names);
    return names;
}

// The include through which a name reaches a value of another module.
Decl* include_behind(const Occurrence& name) {
    const Computation* computation = computation_of(name);
    return computation != nullptr ? computation->instance().origin() : nullptr;
}

Decl* param_bound_by(Decl& binding) {
    Module* target = binding.owner()->signature().target;
    return target != nullptr ? bound_declaration(*target, binding.head().name, binding.head().marker)
                             : nullptr;
}

Vertex with_binding(Vertex vertex) {
    if (vertex.include == nullptr || vertex.decl->head().kind != DeclKind::Param) return vertex;
    for (Decl* part : vertex.include->parts()) {
        if (part->head().kind == DeclKind::Binding && param_bound_by(*part) == vertex.decl) return {part};
    }
    return vertex;
}

Vertex without_binding(Vertex vertex) {
    Decl* param = vertex.decl->head().kind == DeclKind::Binding ? param_bound_by(*vertex.decl) : nullptr;
    return param != nullptr ? Vertex{param, vertex.decl->owner()} : vertex;
}

bool lies_in_dag(Decl& decl, const Decl& dag) {
    const Module* module = &decl.module();
    while (module != nullptr && module->dag() != &dag) module = module->parent();
    return module != nullptr;
}

// Itself, and the declarations that are written inside it.
void add_with_contents(Decl& decl, std::vector<Decl*>& into) {
    into.push_back(&decl);
    if (decl.head().kind != DeclKind::Dag) return;
    for (Decl* member : decl.inner_module().members()) add_with_contents(*member, into);
}

/// Gathers spans by neighbour, in the order in which the neighbours are first met.
class Neighbours {
public:
    void add(Vertex other, Span span) {
        const auto [place, fresh] = places_.emplace(other, list.size());
        if (fresh) list.push_back({other, {}});
        list[place->second].spans.push_back(span);
    }

    std::vector<Dependency> list;

private:
    std::map<Vertex, size_t> places_;
};

// The declarations that could name it: those with its own name, or with one that an import gives it.
std::vector<Decl*> possible_readers(Decl& target, const std::vector<std::string>& paths) {
    std::vector<Name> words{target.head().name};
    std::vector<Decl*> found;
    for (size_t next = 0; next < words.size(); ++next) {
        for (File* file : files_with_word(target.file(), paths, words[next])) {
            for (Decl* decl : decls_with_word(*file, words[next])) {
                found.push_back(decl);
                const Name alias = decl->head().name;
                if (only_brings_a_name(*decl) && referent({.decl = decl}) == &target &&
                    std::find(words.begin(), words.end(), alias) == words.end())
                    words.push_back(alias);
            }
        }
    }
    std::sort(found.begin(), found.end(), [](const Decl* a, const Decl* b) {
        return &a->file() == &b->file() ? a->precedes(*b) : a->file().path() < b->file().path();
    });
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

}  // namespace

std::optional<Vertex> vertex_of(const Occurrence& name) {
    Decl* decl = referent(name.symbol());
    return decl != nullptr && is_in_graph(*decl) ? std::optional(Vertex{decl}) : std::nullopt;
}

Decl* declaration_named(File& file, std::string_view name, Offset was_at) {
    const auto distance = [&](const Decl* decl) {
        return std::abs(std::int64_t{decl->span(no_expr).start} - was_at);
    };
    Decl* nearest = nullptr;
    const auto consider = [&](const std::vector<Decl*>& decls) {
        for (Decl* decl : decls) {
            if (!only_brings_a_name(*decl) && decl->head().name == name &&
                (nearest == nullptr || distance(decl) < distance(nearest)))
                nearest = decl;
        }
    };
    if (const size_t piece = file.source().piece_from(was_at + 1); piece < file.source().pieces().size())
        consider(file.decls(piece));
    if (nearest == nullptr) consider(decls_with_word(file, Name(name)));
    return nearest;
}

Computation* computation_of(Vertex vertex) {
    Decl& decl = *vertex.decl;
    const DeclKind kind = decl.head().kind;
    Module& outer = (vertex.include != nullptr ? *vertex.include : decl).module();
    if (outer.dag() != nullptr && kind != DeclKind::Const) return nullptr;
    if (kind == DeclKind::Binding) {
        Decl* param = param_bound_by(decl);
        return param != nullptr ? standalone(decl.module()).resolve({decl.owner()}, *param) : nullptr;
    }
    if (vertex.include == nullptr) return computation_of(decl);
    return decl.head().is_value() || kind == DeclKind::Assert
               ? standalone(outer).resolve({vertex.include}, decl)
               : nullptr;
}

std::vector<Dependency> dependencies(Vertex vertex) {
    std::vector<Decl*> readers = vertex.decl->parts();
    add_with_contents(*vertex.decl, readers);
    Neighbours found;
    for (Decl* reader : readers) {
        for (const Occurrence& name : names_read_by(*reader)) {
            Decl* read = referent(name.symbol());
            if (read == nullptr || !is_in_graph(*read) || lies_in_dag(*read, *vertex.decl)) continue;
            Decl* include = &read->module() == &vertex.decl->module() ? vertex.include : include_behind(name);
            found.add(with_binding({read, include}), name.span());
        }
    }
    return std::move(found.list);
}

Reach reach_of(Vertex vertex) {
    Decl* decl = without_binding(vertex).decl;
    return reach_of(Occurrence{decl, {.symbol = {.decl = decl}}});
}

std::vector<Dependency> dependents(Vertex vertex, const std::vector<std::string>& paths) {
    const Vertex target = without_binding(vertex);
    Neighbours found;
    for (Decl* reader : possible_readers(*target.decl, paths)) {
        if (!reader->head().name) continue;
        const bool beside = &reader->module() == &target.decl->module();
        const Vertex dependent{reader, beside ? target.include : nullptr};
        // A default that the include replaces reads nothing in that instance.
        if (with_binding(dependent) != dependent) continue;
        for (const Occurrence& name : names_read_by(*reader)) {
            if (referent(name.symbol()) != target.decl) continue;
            if (beside || target.include == nullptr || include_behind(name) == target.include)
                found.add(dependent, name.span());
        }
    }
    return std::move(found.list);
}

}  // namespace graphcal::ide
