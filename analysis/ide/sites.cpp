#include "analysis/ide/sites.hpp"

#include <algorithm>

namespace graphcal::ide {
namespace {

bool has_site(Decl& decl) {
    return decl.head().is_value() || decl.head().kind == DeclKind::Assert;
}

Site* site_of(Module& module, const Entity& entity) {
    return entity.found() && has_site(*entity.decl) ? module.standalone().resolve(entity.route, *entity.decl)
                                                    : nullptr;
}

// The names that qualify this one in a path, and then itself.
std::span<const ExprId> path_to(const Declaration& syntax, const ExprId& name) {
    // A path comes straight after its names.
    ExprId id = name;
    while (id + 1 < syntax.exprs.size() && syntax[id].form == Form::Name) ++id;
    if (syntax[id].form == Form::Path) {
        const auto names = syntax.operands(id);
        if (const auto own = std::find(names.begin(), names.end(), name); own != names.end())
            return {names.begin(), own + 1};
    }
    return {&name, 1};
}

}  // namespace

Site* site_of(Decl& decl) {
    if (decl.head().kind == DeclKind::Item) {
        return item_admits(decl, Space::Value) ? site_of(decl.module(), item_target(decl, {}, Space::Value))
                                               : nullptr;
    }
    return has_site(decl) ? &decl.module().standalone().site(decl) : nullptr;
}

Site* site_of(const Occurrence& name) {
    const Symbol symbol = original_of(name.symbol());
    if (symbol.kind != SymbolKind::Declaration || !has_site(*symbol.decl)) return nullptr;
    Decl& holder = *name.decl;
    const Declaration& syntax = holder.syntax();
    const ExprId at = name.mention.at;
    if (syntax.head.kind == DeclKind::Binding && at == syntax.name) {
        return holder.module().standalone().resolve({holder.owner()}, *symbol.decl);
    }
    if (at == syntax.name || (syntax.head.kind == DeclKind::Item && at == syntax.value))
        return site_of(holder);

    const std::span<const ExprId> path = path_to(syntax, at);
    Entity entity;
    for (size_t position = 0; position < path.size(); ++position) {
        const Space space = position + 1 == path.size() ? Space::Value : Space::Alias;
        const Name word = syntax.name_of(path[position]);
        entity =
            position == 0 ? lookup(holder.module(), {}, space, word) : lookup_member(entity, space, word);
    }
    return entity.decl == symbol.decl ? site_of(holder.module(), entity) : nullptr;
}

}  // namespace graphcal::ide
