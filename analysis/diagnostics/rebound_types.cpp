#include "analysis/diagnostics/rebound_types.hpp"

#include <algorithm>

#include "analysis/semantics/names/scope.hpp"
#include "analysis/semantics/resolve/resolver.hpp"

namespace graphcal {
namespace {

/// Follows the names in signatures, and in the fields of the types that it comes to.
class ShownTypes {
public:
    explicit ShownTypes(Module& module) : module_(module) {}

    void add(Decl& decl) {
        const Head& head = decl.head();
        if (&decl.module() != &module_ || (!head.is_value() && head.kind != DeclKind::Type)) return;
        if (head.kind == DeclKind::Type) {
            if (std::find(types.begin(), types.end(), &decl) != types.end()) return;
            types.push_back(&decl);
        }
        for (const Mention& each : decl.signature().side_outputs.mentions) {
            if (!each.declares && each.symbol.kind == SymbolKind::Declaration) add(*each.symbol.decl);
        }
    }

    std::vector<Decl*> types;

private:
    Module& module_;
};

}  // namespace

std::vector<Decl*> unselected_types(Decl& include) {
    Module* target = include.signature().target;
    const Env bound = instance_env(include, {});
    if (bound.empty()) return {};
    ShownTypes shown(*target);
    std::vector<Decl*> selected;
    for (Decl* part : include.parts()) {
        if (part->head().kind != DeclKind::Item) continue;
        for (const Space space : {Space::Value, Space::Constructor, Space::Type}) {
            const Entity item = item_admits(*part, space) ? item_target(*part, {}, space) : Entity{};
            if (!item.found() || bound.find(item.decl) != nullptr) continue;
            shown.add(*item.decl);
            if (space == Space::Type) selected.push_back(item.decl);
        }
    }
    for (Decl* member : include.head().selective ? std::vector<Decl*>() : target->members()) {
        const Head& head = member->head();
        if (head.is_value() && (head.kind == DeclKind::Param || head.visibility != Visibility::Private))
            shown.add(*member);
    }
    const auto is_bound = [&](Decl* each) { return bound.find(each) != nullptr; };
    std::erase_if(shown.types, [&](Decl* type) {
        const std::vector<Decl*> used = static_dependencies(*type);
        return is_bound(type) || std::count(selected.begin(), selected.end(), type) > 0 ||
               std::none_of(used.begin(), used.end(), is_bound);
    });
    return shown.types;
}

}  // namespace graphcal
