#include "analysis/ide/completion/visible.hpp"

#include <algorithm>
#include <unordered_set>

namespace graphcal::ide {
namespace {

void add_module(Module* module, std::vector<Module*>& modules) {
    if (module != nullptr && std::find(modules.begin(), modules.end(), module) == modules.end())
        modules.push_back(module);
}

// All the modules in which a visible name may be declared. `lookup` decides whether each name is visible.
std::vector<Module*> modules_to_search(Module& module, const Entity& holder, Space space) {
    const bool from_inside = holder.missing();
    std::vector<Module*> modules{&module};
    for (Module* outer = module.parent(); from_inside && outer != nullptr; outer = outer->parent())
        modules.push_back(outer);
    const bool sees_imports = from_inside ? module.rules().types_are_ambient && space != Space::Value
                                          : module.rules().public_includes;
    for (size_t each = 0; sees_imports && each < modules.size(); ++each) {
        for (const Module::Entry& use : modules[each]->named({})) {
            if (!use.decl->head().selective) add_module(use.decl->signature().target, modules);
        }
    }
    return modules;
}

}  // namespace

Visible Visible::through(std::span<const Name> path) const {
    Visible scope = *this;
    for (const Name name : path) {
        Entity next = scope.find(name, Space::Alias);
        if (next.missing()) next = scope.find(name, Space::Dag);
        scope = Visible(next);
    }
    return scope;
}

Entity Visible::find(Name name, Space space) const {
    if (module_ == nullptr) return {};
    return holder_.missing() ? lookup(*module_, {}, space, name) : lookup_member(holder_, space, name);
}

Entity Visible::find(std::span<const Name> path, Space space) const {
    return path.empty() ? Entity() : through(path.first(path.size() - 1)).find(path.back(), space);
}

void Visible::for_each(Space space, const std::function<void(Name, const Entity&)>& visit) const {
    if (module_ == nullptr) return;
    const std::vector<Module*> modules = modules_to_search(*module_, holder_, space);
    std::unordered_set<Name> seen;
    const auto consider = [&](Name name) {
        if (!name) return;
        if (const Entity entity = find(name, space); entity.found()) visit(name, entity);
    };
    for (Module* module : modules) {
        for (Decl* member : module->members()) {
            const Head& head = member->head();
            if (head.kind == DeclKind::Item || space_of(head.kind) == space) {
                const bool may_repeat = modules.size() > 1 || module->named(head.name).size() > 1;
                if (!may_repeat || seen.insert(head.name).second) consider(head.name);
            } else if (head.kind == DeclKind::Type && space == Space::Constructor) {
                const LoweredDecl& lowered = member->lowered();
                for (const ExprId constructor : lowered.operands(lowered.value)) {
                    const Name name = lowered.name_of(constructor);
                    if (seen.insert(name).second) consider(name);
                }
            }
        }
    }
}

std::shared_ptr<const AxisData> entries_of(const Entity& index) {
    if (!index.found()) return nullptr;
    const Substitution* bound = index.env.find(index.decl);
    return axis_data(bound != nullptr ? bound->type->axis : Axis{.decl = index.decl, .name = index.name});
}

}  // namespace graphcal::ide
