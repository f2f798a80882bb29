// Resolves the items and the bindings of imports and includes.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/semantics/resolve/definers.hpp"
#include "analysis/semantics/resolve/suggestions.hpp"

namespace graphcal {
namespace {

bool depends_on_required(Decl& decl) {
    const std::vector<Decl*> used = static_dependencies(decl);
    return std::any_of(used.begin(), used.end(), [](Decl* each) { return each->head().required; });
}

void check_imported(Resolver& resolver, const Entity& target, Space space) {
    const Head& head = target.decl->head();
    const ExprId at = resolver.lowered.value;
    const std::string name = resolver.quoted(at);
    const bool loose = resolver.rules.anything_can_be_imported;
    if (head.kind == DeclKind::Param || head.kind == DeclKind::Node ||
        (!target.route.empty() && space == Space::Value && head.kind != DeclKind::Const)) {
        resolver.report(
            Code::M020, at,
            fmt::format("{} is computed at run time, so it needs `include` rather than `import`", name));
    } else if (head.is_plot() && !loose) {
        resolver.report(Code::M021, at,
                        fmt::format("{} is a plot, so it needs `include` rather than `import`", name));
    } else if (head.kind == DeclKind::Assert && !loose) {
        resolver.report(Code::M024, at,
                        fmt::format("{} is an assertion, so it needs `include` rather than `import`", name));
    } else if (head.kind == DeclKind::Unit && !head.constant && !loose) {
        resolver.report(Code::M025, at,
                        fmt::format("{} is not a `const unit`, so it cannot be imported", name));
    } else if (head.required && &target.decl->file() != &resolver.decl.file()) {
        resolver.report(
            loose ? Code::I010 : Code::M028, at,
            fmt::format("{} has no definition until an include binds it, so it cannot be imported", name));
    } else if (!loose && space != Space::Value && space != Space::Dag &&
               &target.decl->file() != &resolver.decl.file() && depends_on_required(*target.decl)) {
        resolver.report(
            Code::M029, at,
            fmt::format("{} depends on something that an include must bind, so it cannot be imported", name));
    }
}

void check_selected(Resolver& resolver, const Entity& target, Space space) {
    const ExprId at = resolver.lowered.value;
    if (resolver.rules.anything_can_be_selected) return;
    if (space == Space::Dag) {
        resolver.report(
            Code::M031, at,
            fmt::format("{} is a dag, so it needs `import` rather than `include`", resolver.quoted(at)));
    } else if (space == Space::Constructor && target.env.find(target.decl) != nullptr) {
        resolver.report(
            Code::M032, at,
            fmt::format("this include replaces the type that {} constructs", resolver.quoted(at)));
    }
    for (Decl* other : resolver.decl.owner()->parts()) {
        if (other == &resolver.decl) return;
        if (other->head().kind != DeclKind::Item ||
            other->head().original != resolver.lowered.head.original ||
            other->head().marker != resolver.lowered.head.marker) {
            continue;
        }
        resolver.report(Code::M027, at, fmt::format("{} is selected twice", resolver.quoted(at)));
        return;
    }
}

void report_missing_item(Resolver& resolver, Module& target) {
    const ExprId at = resolver.lowered.value;
    for (const Space space : all_spaces) {
        const Entity other = item_target(resolver.decl, resolver.env, space);
        if (other.decl == nullptr) continue;
        resolver.mention(at, other.symbol(space));
        const Marker marker = space == Space::Constructor ? Marker::None : marker_of(other.decl->head().kind);
        const std::string right =
            fmt::format("{}{}{}", marker_text(marker), marker == Marker::None ? "" : " ",
                        resolver.lowered.head.original.text());
        ExprDiagnostic& diagnostic =
            resolver.report(Code::M022, at, fmt::format("this item is written `{}`", right));
        if (resolver.lowered.head.marker == Marker::None)
            diagnostic.fixes.push_back({fmt::format("Write `{}`", right), at, right});
        return;
    }
    const std::vector<Name> names =
        nearest_members(resolver.lowered.name_of(at), target, [&](const Head& head) {
            const std::optional<Space> space = space_of(head.kind);
            return !space || item_admits(resolver.decl, *space);
        });
    resolver.suggest(resolver.report(resolver.rules.catch_all_name_codes ? Code::M003 : Code::M036, at,
                                     fmt::format("this module has no {}", resolver.quoted(at))),
                     at, names);
}

}  // namespace

void define_item(Resolver& resolver, Signature& result) {
    Decl& use = *resolver.decl.owner();
    Module* module = use.signature().target;
    if (module == nullptr || !resolver.lowered.head.original) return;
    resolver.in_public_signature = false;
    bool poisoned = false;
    // Where an unmarked item names several things, the visible ones are meant.
    for (const auto wanted : {Entity::Status::Found, Entity::Status::Private}) {
        for (const Space space : all_spaces) {
            Entity target = item_admits(resolver.decl, space)
                                ? item_target(resolver.decl, resolver.env, space)
                                : Entity{};
            poisoned = poisoned || target.status == Entity::Status::Poisoned;
            if (target.status != wanted) continue;
            resolver.accept({.rest = {&resolver.lowered.value, 1}}, target, space);
            use.head().kind == DeclKind::Import ? check_imported(resolver, target, space)
                                                : check_selected(resolver, target, space);
            result.valid = !resolver.failed();
            return;
        }
    }
    if (!poisoned) report_missing_item(resolver, *module);
}

void define_binding(Resolver& resolver, Signature& result) {
    Decl& owner = *resolver.decl.owner();
    const LoweredDecl& lowered = resolver.lowered;
    // A binding whose owner is a param is not in the source; it holds a value given from outside.
    const bool given = owner.head().kind == DeclKind::Param;
    Module* module = given ? nullptr : owner.signature().target;
    Decl* bound = given               ? &owner
                  : module != nullptr ? resolver.binding_target(*module, lowered.name, lowered.head.marker,
                                                                Code::M009, Code::M010)
                                      : nullptr;
    if (bound == nullptr) return;
    if (bound->head().kind == DeclKind::Param) {
        result.type = bound->signature(given ? resolver.env : instance_env(owner, resolver.env)).type;
    } else {
        // A range may run over a dimension that the same include binds.
        std::vector<Substitution> dimensions;
        for (Decl* part : bound->head().kind == DeclKind::Index ? owner.parts() : std::vector<Decl*>()) {
            Decl* other = part->head().kind == DeclKind::Binding
                              ? bound_declaration(*module, part->head().name, part->head().marker)
                              : nullptr;
            if (other != nullptr && other->head().kind == DeclKind::Dimension)
                dimensions.push_back({other, {}, part->signature(resolver.env).type});
        }
        result.type = resolver.static_binding(*bound, Env(std::move(dimensions)), lowered.value);
    }
    result.valid = static_cast<bool>(result.type);
}

}  // namespace graphcal
