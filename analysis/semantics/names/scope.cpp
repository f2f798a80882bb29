#include "analysis/semantics/names/scope.hpp"

#include <algorithm>

#include "analysis/semantics/database/module.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {
namespace {

using Status = Entity::Status;

/// Re-exports can form a circle inside one file, which no check on files sees.
class Hop {
public:
    Hop() { ++depth; }
    Hop(const Hop&) = delete;
    ~Hop() { --depth; }
    static bool too_many() { return depth > 200; }

private:
    static inline thread_local int depth = 0;
};

bool is_static(Space space) {
    return space == Space::Dimension || space == Space::Unit || space == Space::Index ||
           space == Space::Type || space == Space::Constructor;
}

Entity holder_of(Decl& use, Env env) {
    return {.status = Status::Found, .decl = &use, .name = use.head().name, .env = env};
}

// A `const unit` is worked out once, so it keeps measuring the default of a dimension that is bound.
Env env_of(Decl& decl, Env env, Module& module) {
    env = restricted(env, module);
    if (env.empty() || !keeps_defaults(decl)) return env;
    std::vector<Substitution> kept = env.entries();
    std::erase_if(kept, [](const Substitution& entry) { return !entry.decl->head().required; });
    return Env(std::move(kept));
}

// What the module's own declarations and items make of a name. `visible` says if outsiders may see it.
Entity find_own(Module& module, Env env, Space space, Name name, bool& visible) {
    Entity best;
    for (const Module::Entry& entry : module.named(name)) {
        const Head& head = entry.decl->head();
        visible = head.visibility != Visibility::Private || head.kind == DeclKind::Param;
        if (head.kind != DeclKind::Item) {
            if (space == (entry.constructor ? Space::Constructor : space_of(head.kind)) && !head.selective) {
                return {.status = Status::Found,
                        .decl = entry.decl,
                        .name = name,
                        .env = env_of(*entry.decl, env, module)};
            }
        } else if (item_admits(*entry.decl, space)) {
            Entity target = item_target(*entry.decl, env, space);
            if (target.found() && head.aliased) target.alias = entry.decl;
            if (target.found()) return target;
            // The item itself is reported, once.
            if (!target.missing() || !entry.decl->signature(restricted(env, module)).valid)
                best.status = Status::Poisoned;
        }
    }
    visible = true;
    return best;
}

enum class Imports : std::uint8_t { All, Public };

// Searches the modules that are imported whole.
Entity find_in_imports(Module& module, Env env, Space space, Name name, Imports imports) {
    for (const Module::Entry& entry : module.named({})) {
        const Head& head = entry.decl->head();
        if (head.selective || (imports == Imports::Public && head.visibility == Visibility::Private))
            continue;
        Entity found = lookup_member(holder_of(*entry.decl, env), space, name);
        if (found.found()) return found;
    }
    return {};
}

// What a dag sees of the modules around it: their plugins, and the dags beside it.
Entity find_around(Module& module, Env env, Space space, Name name) {
    for (Module* scope = module.parent(); scope != nullptr; scope = scope->parent()) {
        for (const Module::Entry& entry : scope->named(name)) {
            const DeclKind kind = entry.decl->head().kind;
            if (space == Space::Alias ? kind == DeclKind::Plugin
                                      : kind == DeclKind::Dag && scope == module.parent())
                return holder_of(*entry.decl, restricted(env, *scope));
        }
    }
    return {};
}

}  // namespace

bool keeps_defaults(Decl& decl) {
    const Head& head = decl.head();
    return head.kind == DeclKind::Unit && head.constant && !decl.module().rules().bodies_can_rely_on_defaults;
}

Symbol Entity::symbol(Space space) const {
    if (alias != nullptr) return {.decl = alias};
    if (space == Space::Constructor) return {.kind = SymbolKind::Constructor, .decl = decl, .name = name};
    // An import without `as` is called after its module, and is renamed with it.
    if (space == Space::Alias && !decl->head().aliased) {
        Module* target = decl->signature().target;
        if (target != nullptr && target->dag() != nullptr) return {.decl = target->dag()};
        if (target != nullptr) return {.kind = SymbolKind::File, .name = name, .module = target};
    }
    return {.decl = decl};
}

std::optional<Space> space_of(DeclKind kind) {
    switch (kind) {
        case DeclKind::None:
        case DeclKind::Item:
        case DeclKind::Binding:
        case DeclKind::Function: return std::nullopt;
        case DeclKind::Dimension: return Space::Dimension;
        case DeclKind::Unit: return Space::Unit;
        case DeclKind::Index: return Space::Index;
        case DeclKind::Type: return Space::Type;
        case DeclKind::Dag: return Space::Dag;
        case DeclKind::Import:
        case DeclKind::Include:
        case DeclKind::Plugin: return Space::Alias;
        default: return Space::Value;
    }
}

bool spaces_clash(Space a, Space b, const EditionRules& rules) {
    const auto family = [&](Space space) {
        switch (space) {
            case Space::Constructor:
            case Space::Dag: return Space::Value;
            case Space::Alias: return rules.namespaces_can_overlap ? space : Space::Value;
            case Space::Dimension:
            case Space::Index: return rules.namespaces_can_overlap ? space : Space::Type;
            default: return space;
        }
    };
    return family(a) == family(b);
}

bool is_builtin_name(Name name, Space space, const EditionRules& rules) {
    switch (space) {
        case Space::Unit: return prelude_unit(name, rules) != nullptr;
        case Space::Dimension:
        case Space::Index:
        case Space::Type:
            return prelude_dimension(name) != nullptr || time_scale_named(name.text()) || name == "Int" ||
                   name == "Bool" || name == "Datetime" || is_builtin_generic(name, rules) ||
                   (name == "Fin" && !rules.bare_sizes);
        default: return prelude_constant(name) != nullptr || prelude_function(name, rules) != nullptr;
    }
}

bool item_admits(Decl& item, Space space) {
    switch (item.head().marker) {
        case Marker::Type: return space == Space::Type;
        case Marker::Dimension: return space == Space::Dimension;
        case Marker::Unit: return space == Space::Unit;
        case Marker::Index: return space == Space::Index;
        default:
            return space == Space::Constructor || !is_static(space) ||
                   (item.module().rules().unmarked_items && space != Space::Type);
    }
}

Env restricted(Env env, const Module& module) {
    if (env.empty()) return env;
    std::vector<Substitution> kept;
    for (const Substitution& entry : env.entries()) {
        const Module* scope = &module;
        while (scope != nullptr && scope != &entry.decl->module()) scope = scope->parent();
        if (scope != nullptr && !entry.parameter) kept.push_back(entry);
    }
    return kept.size() == env.entries().size() ? env : Env(std::move(kept));
}

Decl* bound_declaration(Module& module, Name name, Marker marker) {
    if (!name) return nullptr;
    Decl* other = nullptr;
    for (const Module::Entry& entry : module.named(name)) {
        const DeclKind kind = entry.decl->head().kind;
        if (entry.constructor || !space_of(kind) || space_of(kind) == Space::Alias) continue;
        const Marker fitting = marker_of(kind);
        if (fitting == marker && (marker != Marker::None || kind == DeclKind::Param)) return entry.decl;
        if (other == nullptr || (fitting != Marker::None && fitting != Marker::Unit)) other = entry.decl;
    }
    return other;
}

Env instance_env(Decl& include, Env env) {
    Module* target = include.signature().target;
    if (target == nullptr) return {};
    std::vector<Substitution> entries = restricted(env, *target).entries();
    for (Decl* part : include.parts()) {
        const Head& head = part->head();
        if (head.kind != DeclKind::Binding) continue;
        Decl* bound = bound_declaration(*target, head.name, head.marker);
        if (bound == nullptr || marker_of(bound->head().kind) == Marker::None ||
            bound->head().kind == DeclKind::Unit)
            continue;
        std::erase_if(entries, [&](const Substitution& entry) { return entry.decl == bound; });
        entries.push_back({bound, {}, part->signature(restricted(env, include.module())).type});
    }
    return Env(std::move(entries));
}

Module* module_of(const Entity& holder) {
    if (!holder.found()) return nullptr;
    return holder.decl->head().kind == DeclKind::Dag ? &holder.decl->inner_module()
                                                     : holder.decl->signature().target;
}

Entity lookup_member(const Entity& holder, Space space, Name name) {
    const Hop hop;
    Module* target = module_of(holder);
    if (target == nullptr || !name || Hop::too_many()) return {.status = Status::Poisoned};
    const bool included = holder.decl->head().kind == DeclKind::Include;
    const Env env = included ? instance_env(*holder.decl, holder.env) : holder.env;
    const EditionRules& rules = target->rules();

    bool visible = false;
    Entity found = find_own(*target, env, space, name, visible);
    if (found.missing() && rules.public_includes)
        found = find_in_imports(*target, env, space, name, Imports::Public);
    if (!found.found()) return found;
    const bool local_dag = included && target->dag() != nullptr && &target->file() == &holder.decl->file();
    if (!visible && !(local_dag && rules.local_dags_are_open)) found.status = Status::Private;
    if (included) {
        found.route.insert(found.route.begin(), holder.decl);
        found.route.insert(found.route.begin(), holder.route.begin(), holder.route.end());
    }
    return found;
}

Entity item_target(Decl& item, Env env, Space space) {
    return lookup_member(holder_of(*item.owner(), env), space, item.head().original);
}

Entity lookup(Module& module, Env env, Space space, Name name) {
    if (!name) return {.status = Status::Poisoned};
    const bool ambient = module.rules().types_are_ambient && is_static(space);
    for (Module* scope = &module; scope != nullptr; scope = scope->parent()) {
        bool visible = false;
        Entity found = find_own(*scope, env, space, name, visible);
        if (found.missing() && ambient && !scope->named({}).empty() &&
            !is_builtin_name(name, space, module.rules())) {
            found = find_in_imports(*scope, env, space, name, Imports::All);
        }
        if (!found.missing()) return found;
        if (ambient || (space == Space::Dag && module.rules().outer_dags_are_in_reach)) continue;
        return space == Space::Dag || space == Space::Alias ? find_around(module, env, space, name) : found;
    }
    return {};
}

}  // namespace graphcal
