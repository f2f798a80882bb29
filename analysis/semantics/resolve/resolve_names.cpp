// Resolves paths, and records what is mentioned and what is wrong.

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {
namespace {

// The code for an unknown name of this space in a dimension's or a unit's definition; empty anywhere else.
std::optional<Code> unknown_in_definition(DeclKind kind, Space space) {
    if (kind != DeclKind::Dimension && kind != DeclKind::Unit) return std::nullopt;
    if (space == Space::Dimension) return Code::D004;
    return space == Space::Unit ? std::optional(Code::D003) : std::nullopt;
}

Code unknown_module_code(const Resolver& resolver, Space space) {
    if (!resolver.rules.unknown_modules_have_many_codes) return Code::M006;
    const Code elsewhere = space == Space::Constructor                   ? Code::N030
                           : space == Space::Unit || space == Space::Dag ? Code::M006
                                                                         : Code::M036;
    return unknown_in_definition(resolver.lowered.head.kind, space).value_or(elsewhere);
}

}  // namespace

Resolver::Resolver(Decl& decl, Env env, SideOutputs& side_outputs)
    : decl(decl),
      lowered(decl.lowered()),
      module(decl.module()),
      rules(module.rules()),
      env(env),
      side_outputs_(side_outputs) {}

ExprDiagnostic& Resolver::report(Code code, ExprId at, std::string message) {
    failed_ = true;
    ExprDiagnostic diagnostic{code, at, std::move(message)};
    return silence_ > 0 || lowered.has_syntax_error
               ? unheard_ = std::move(diagnostic)
               : side_outputs_.diagnostics.emplace_back(std::move(diagnostic));
}

void Resolver::mention(ExprId at, Symbol symbol, Type type) {
    if (lowered[at].form == Form::Name) side_outputs_.mentions.push_back({at, false, symbol, type});
}

void Resolver::declare(ExprId at, Symbol symbol, Type type) {
    if (lowered[at].form == Form::Name) side_outputs_.mentions.push_back({at, true, symbol, type});
}

std::string Resolver::quoted(Type type) const {
    return fmt::format("`{}`", type_text(type, module));
}

std::string Resolver::quoted(ExprId name) const {
    return fmt::format("`{}`", lowered.name_of(name).text());
}

std::span<const ExprId> Resolver::segments(const ExprId& path) const {
    return lowered[path].form == Form::Path ? lowered.operands(path) : std::span(&path, 1);
}

Entity Resolver::peek(const Qualified& path, Space space) {
    const Name name = lowered.name_of(path.rest.front());
    return path.holder.missing() ? lookup(module, env, space, name) : lookup_member(path.holder, space, name);
}

void Resolver::accept(const Qualified& path, Entity& entity, Space space) {
    const ExprId at = path.rest.front();
    if (entity.status == Entity::Status::Private) {
        const Code code = rules.private_definitions_are_unknown
                              ? unknown_in_definition(lowered.head.kind, space).value_or(Code::V001)
                              : Code::V001;
        report(code, at, fmt::format("{} is private to its module; declare it with `pub`", quoted(at)))
            .related.push_back({entity.decl, no_expr, "declared here"});
        entity.status = Entity::Status::Found;
    }
    if (!entity.found()) return;
    mention(at, entity.symbol(space));
    if (in_public_signature && path.holder.missing() && space != Space::Unit && space != Space::Alias)
        check_visible(entity, at);
}

void Resolver::check_visible(const Entity& entity, ExprId at) {
    if (&entity.decl->module() != &module || entity.decl->head().visibility != Visibility::Private) return;
    const bool is_param = lowered.head.kind == DeclKind::Param;
    const bool was_failed = failed_;
    ExprDiagnostic& diagnostic =
        report(Code::V003, at,
               fmt::format("{} is private, but {} `{}` shows it to other modules; declare it with `pub`",
                           quoted(at), is_param ? "the param" : "the public", lowered.head.name.text()));
    diagnostic.related.push_back({entity.decl, no_expr, "declared here"});
    if (is_param && rules.private_param_types) diagnostic.severity = Severity::Warning;
    // Its meaning is clear all the same.
    failed_ = was_failed;
}

Resolver::Qualified Resolver::qualify(const ExprId& path, bool through_dags) {
    Qualified walk{.rest = segments(path)};
    while (walk.rest.size() > 1) {
        Space space = Space::Alias;
        Entity next = peek(walk, space);
        if (next.missing() && through_dags) next = peek(walk, space = Space::Dag);
        if (next.missing()) break;
        accept(walk, next, space);
        walk = {next, walk.rest.subspan(1)};
    }
    return walk;
}

Entity Resolver::resolve(ExprId path, Space space) {
    const Qualified walk = qualify(path, space == Space::Dag);
    if (walk.rest.size() > 1) {
        suggest(report(unknown_module_code(*this, space), walk.rest.front(),
                       fmt::format("no module is imported as {}", quoted(walk.rest.front()))),
                walk, Space::Alias);
        return {.status = Entity::Status::Poisoned};
    }
    Entity entity = peek(walk, space);
    // `dim Mass = Mass;` means the built-in one, which it hides from everything else.
    if (entity.decl == &decl && space != Space::Type && is_builtin_name(entity.name, space, rules)) return {};
    accept(walk, entity, space);
    return entity;
}

ExprId Resolver::without_parentheses(ExprId id) const {
    while (lowered[id].form == Form::Parentheses) id = lowered.operand(id, 0);
    return id;
}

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
