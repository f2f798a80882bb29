#include "analysis/ide/navigation/computations.hpp"

#include <algorithm>

#include "analysis/eval/instance.hpp"

namespace graphcal::ide {
namespace {

bool has_computation(Decl& decl) {
    return decl.head().is_value() || decl.head().kind == DeclKind::Assert;
}

Computation* computation_of(Module& module, const Entity& entity) {
    return entity.found() && has_computation(*entity.decl)
               ? standalone(module).resolve(entity.route, *entity.decl)
               : nullptr;
}

// The names that qualify this one in a path, and then itself.
std::span<const ExprId> path_to(const LoweredDecl& lowered, const ExprId& name) {
    // A path comes straight after its names.
    ExprId id = name;
    while (id < lowered.exprs.last_id() && lowered[id].form == Form::Name) id = id.next();
    if (lowered[id].form == Form::Path) {
        const auto names = lowered.operands(id);
        if (const auto own = std::find(names.begin(), names.end(), name); own != names.end())
            return {names.begin(), own + 1};
    }
    return {&name, 1};
}

}  // namespace

Computation* computation_of(Decl& decl) {
    if (decl.head().kind == DeclKind::Item) {
        return item_admits(decl, Space::Value)
                   ? computation_of(decl.module(), item_target(decl, {}, Space::Value))
                   : nullptr;
    }
    return has_computation(decl) ? &standalone(decl.module()).computation(decl) : nullptr;
}

Computation* computation_of(const Occurrence& name) {
    const Symbol symbol = original_of(name.symbol());
    if (symbol.kind != SymbolKind::Declaration || !has_computation(*symbol.decl)) return nullptr;
    Decl& holder = *name.decl;
    const LoweredDecl& lowered = holder.lowered();
    const ExprId at = name.mention.at;
    if (lowered.head.kind == DeclKind::Binding && at == lowered.name) {
        return standalone(holder.module()).resolve({holder.owner()}, *symbol.decl);
    }
    if (at == lowered.name || (lowered.head.kind == DeclKind::Item && at == lowered.value))
        return computation_of(holder);

    const std::span<const ExprId> path = path_to(lowered, at);
    Entity entity;
    for (size_t position = 0; position < path.size(); ++position) {
        const Space space = position + 1 == path.size() ? Space::Value : Space::Alias;
        const Name word = lowered.name_of(path[position]);
        entity =
            position == 0 ? lookup(holder.module(), {}, space, word) : lookup_member(entity, space, word);
    }
    return entity.decl == symbol.decl ? computation_of(holder.module(), entity) : nullptr;
}

}  // namespace graphcal::ide
