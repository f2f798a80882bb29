// Resolves paths, and records what is mentioned and what is wrong.

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "analysis/model/declarations/inner_expression.hpp"
#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/semantics/resolve/suggestions.hpp"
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

bool is_for_unknown_name(Code code) {
    using enum Code;
    constexpr std::array codes{A005, D003, D004, G008, I001, M006, M036, N002, N004, N012, N019, N030, S008};
    return std::find(codes.begin(), codes.end(), code) != codes.end();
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
    // What stands for a half-typed declaration is no part of the text, and nobody reads its mistakes.
    const bool is_unread = silence_ > 0 || (lowered.has_syntax_error && decl.piece() == UINT32_MAX);
    return is_unread || (lowered[at].form == Form::Name && lowered.head.kind != DeclKind::Item &&
                         is_for_unknown_name(code) && is_meant_by_an_item(lowered[at].name(), module, env))
               ? discarded_ = std::move(diagnostic)
               : side_outputs_.diagnostics.emplace_back(std::move(diagnostic));
}

void Resolver::mention(ExprId at, Symbol symbol, Type type) {
    if (lowered[at].form == Form::Name)
        side_outputs_.mentions.push_back({.at = at, .symbol = symbol, .type = type});
}

void Resolver::declare(ExprId at, Symbol symbol, Type type) {
    if (lowered[at].form == Form::Name)
        side_outputs_.mentions.push_back({.at = at, .declares = true, .symbol = symbol, .type = type});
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

Resolver::Qualified Resolver::qualify(const ExprId& path, Space sought) {
    Qualified walk{.rest = segments(path)};
    while (walk.rest.size() > 1) {
        Space space = Space::Alias;
        Entity next = peek(walk, space);
        if (next.missing() && sought == Space::Dag) next = peek(walk, space = Space::Dag);
        if (next.missing()) break;
        accept(walk, next, space);
        walk = {next, walk.rest.subspan(1)};
    }
    return walk;
}

Entity Resolver::resolve(ExprId path, Space space) {
    const Qualified walk = qualify(path, space);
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

bool Resolver::report_other_sort(ExprId id, std::string_view wanted) {
    if (rules.catch_all_name_codes || lowered[id].form != Form::Name) return false;
    for (const Space space : {Space::Dimension, Space::Type, Space::Index}) {
        const Entity other = lookup(module, env, space, lowered[id].name());
        if (!other.found()) continue;
        mention(id, other.symbol(space));
        const bool applied = space == Space::Index && rules.applied_index_is_no_type;
        report(applied ? Code::N021 : Code::M036, id,
               fmt::format("{} is declared with `{}`, so it is not {}", quoted(id),
                           kind_text(other.decl->head().kind), wanted));
        return true;
    }
    return false;
}

ExprId Resolver::without_parentheses(ExprId id) const {
    return inside_parentheses(lowered, id);
}

}  // namespace graphcal
