// Finds the dimensions, units, indexes and types that a declaration is written in terms of.

#include <algorithm>
#include <unordered_set>

#include "analysis/semantics/resolve/resolver.hpp"

namespace graphcal {
namespace {

void find_in_type(Resolver& resolver, ExprId id, std::span<const Space> spaces, std::vector<Decl*>& found) {
    const LoweredDecl& lowered = resolver.lowered;
    const Form form = lowered[id].form;
    if (form == Form::Name || form == Form::Path) {
        const auto generics =
            lowered.head.kind == DeclKind::Type ? lowered.operands(lowered.type) : std::span<const ExprId>();
        if (std::any_of(generics.begin(), generics.end(),
                        [&](ExprId each) { return lowered.name_of(each) == lowered[id].name(); }))
            return;
        for (const Space space : spaces) {
            const Entity entity = resolver.resolve(id, space);
            if (!entity.found()) continue;
            found.push_back(entity.decl);
            for (Decl* include : entity.route)
                found.insert(found.end(), include->parts().begin(), include->parts().end());
        }
        return;
    }
    auto operands = lowered.operands(id);
    if (form == Form::Named) operands = operands.subspan(1);
    if (form == Form::Bounded) operands = operands.first(1);
    for (const ExprId operand : operands) find_in_type(resolver, operand, spaces, found);
}

std::vector<Decl*> direct_dependencies(Decl& decl) {
    SideOutputs unused;
    Resolver resolver(decl, {}, unused);
    const LoweredDecl& lowered = resolver.lowered;
    std::vector<Decl*> found;
    if (lowered.head.kind == DeclKind::Unit) {
        find_in_type(resolver, lowered.operand(lowered.value, 1), std::array{Space::Unit}, found);
    } else if (lowered.head.kind == DeclKind::Dimension) {
        find_in_type(resolver, lowered.value, std::array{Space::Dimension}, found);
    } else if (lowered.head.kind == DeclKind::Type || lowered.head.kind == DeclKind::Binding) {
        constexpr std::array spaces{Space::Type, Space::Dimension, Space::Index};
        find_in_type(resolver, lowered.value, spaces, found);
        for (const ExprId each : lowered.operands(lowered.type))
            find_in_type(resolver, lowered.operand(each, 2), spaces, found);
    }
    return found;
}

}  // namespace

std::vector<Decl*> static_dependencies(Decl& decl, size_t depth) {
    std::vector<Decl*> all;
    std::unordered_set<Decl*> seen;
    for (size_t next = 0, level_end = 0; next <= all.size(); ++next) {
        if (next > level_end && --depth == 0) break;
        if (next > level_end) level_end = all.size();
        for (Decl* each : direct_dependencies(next == 0 ? decl : *all[next - 1])) {
            if (seen.insert(each).second) all.push_back(each);
        }
    }
    return all;
}

}  // namespace graphcal
