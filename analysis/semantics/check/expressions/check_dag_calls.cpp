// Checks calls of dags: `@name(arguments)::output`.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/semantics/check/checker.hpp"

namespace graphcal {
namespace {

Entity callee_of(Resolver& resolver, ExprId written) {
    const Resolver::Qualified path = resolver.qualify(written, Space::Dag);
    const ExprId name = path.rest.front();
    const Code unknown = resolver.rules.catch_all_name_codes ? Code::G008 : Code::M036;
    if (path.rest.size() > 1) {
        resolver.suggest(resolver.report(Code::M006, name,
                                         fmt::format("no module is imported as {}", resolver.quoted(name))),
                         path, Space::Alias);
        return {};
    }
    Space space = Space::Dag;
    Entity callee = resolver.peek(path, space);
    if (callee.missing()) callee = resolver.peek(path, space = Space::Alias);
    resolver.accept(path, callee, space);
    if (callee.missing())
        resolver.suggest(resolver.report(unknown, name, fmt::format("unknown dag {}", resolver.quoted(name))),
                         path, Space::Dag);
    if (!callee.found()) return {};
    const DeclKind kind = callee.decl->head().kind;
    if (kind != DeclKind::Dag && kind != DeclKind::Import) {
        resolver.report(unknown, name,
                        fmt::format("{} is declared with `{}`, so it cannot be called", resolver.quoted(name),
                                    kind_text(kind)));
        return {};
    }
    if (resolver.rules.calls_name_only_dags && kind == DeclKind::Import) {
        resolver.report(Code::V001, name,
                        fmt::format("{} is a module, and this edition calls only a `dag`; use `include`",
                                    resolver.quoted(name)));
    } else if (resolver.rules.calls_name_only_dags && path.holder.missing() &&
               &callee.decl->file() != &resolver.decl.file()) {
        resolver.report(unknown, name,
                        "this edition calls another file's dag through its module, as in `@lib.name(...)`");
    }
    return callee;
}

// What each argument binds; null where that is nothing.
std::vector<Decl*> targets_of(Checker& checker, Module& callee, std::span<const ExprId> arguments) {
    const LoweredDecl& lowered = checker.lowered;
    std::vector<Decl*> targets;
    for (const ExprId each : arguments) {
        const ExprId name = lowered.operand(each, 0);
        Decl* target = checker.binding_target(callee, name, lowered[each].marker,
                                              checker.rules.calls_bind_only_params ? Code::S008 : Code::M009,
                                              checker.rules.calls_bind_only_params ? Code::G003 : Code::M010);
        if (target != nullptr && target->head().kind != DeclKind::Param &&
            checker.rules.calls_bind_only_params) {
            checker.report(Code::S008, name,
                           fmt::format("in this edition a call binds only params; use `include` to bind {}",
                                       checker.quoted(name)));
            target = nullptr;
        }
        if (target == nullptr) checker.check_quietly({&each, 1});
        targets.push_back(target);
    }
    return targets;
}

// Adds what the arguments bind to dimensions, indexes and types.
void add_static_bindings(Resolver& resolver, std::span<const ExprId> arguments,
                         std::span<Decl* const> targets, std::vector<Substitution>& statics) {
    // Dimensions go first, since a required range may run over one.
    for (const DeclKind kind : {DeclKind::Dimension, DeclKind::Index, DeclKind::Type}) {
        for (size_t each = 0; each < arguments.size(); ++each) {
            if (targets[each] == nullptr || targets[each]->head().kind != kind) continue;
            statics.push_back({targets[each],
                               {},
                               resolver.static_binding(*targets[each], Env(statics),
                                                       resolver.lowered.operand(arguments[each], 1))});
        }
    }
}

// Reports the inputs that the call must bind but does not. Returns false if there are any.
bool check_complete(Resolver& resolver, const DagCall& call, ExprId at) {
    std::vector<std::string> lacking;
    bool lacks_static = false;
    for (Decl* member : call.module->members()) {
        const Head& head = member->head();
        const bool is_param = head.kind == DeclKind::Param;
        if (is_param ? std::count(call.parameters.begin(), call.parameters.end(), member) > 0 ||
                           !(head.required || resolver.rules.calls_bind_every_param)
                     : !head.required || call.env.find(member) != nullptr) {
            continue;
        }
        lacking.push_back(fmt::format("`{}`", head.name.text()));
        lacks_static = lacks_static || !is_param;
    }
    if (!lacking.empty())
        resolver.report(lacks_static ? Code::I010 : Code::G004, at,
                        fmt::format("this call must bind {}", fmt::join(lacking, ", ")));
    return lacking.empty();
}

// Not found if the call cannot read it.
Entity output_of(Resolver& resolver, const Entity& callee, ExprId output_name) {
    Entity output = lookup_member(callee, Space::Value, resolver.lowered.name_of(output_name));
    resolver.accept({callee, {&output_name, 1}}, output, Space::Value);
    if (output.missing())
        resolver.suggest(resolver.report(Code::S008, output_name,
                                         fmt::format("`{}` has no output {}", callee.name.text(),
                                                     resolver.quoted(output_name))),
                         {callee, {&output_name, 1}}, Space::Value);
    if (!output.found()) return {};
    if (const Head& head = output.decl->head();
        resolver.rules.calls_read_only_nodes ? head.kind != DeclKind::Node : !head.is_value()) {
        resolver.report(Code::G005, output_name,
                        fmt::format("{} is declared with `{}`, so a call cannot read it",
                                    resolver.quoted(output_name), kind_text(head.kind)));
        return {};
    }
    return output;
}

}  // namespace

Typed Checker::dag_call(ExprId id, const Expect& expect) {
    const ExprId written = lowered.operand(id, 0);
    const auto arguments = arguments_of(id);
    Entity callee = callee_of(*this, written);
    DagCall call{.module = module_of(callee), .at = written};
    if (call.module == nullptr) {
        check_quietly(arguments);
        return {};
    }
    if (reads_only_constants() && !rules.calls_in_constants)
        report(Code::G007, written, "a constant cannot call a dag; declare a `node`");

    const std::vector<Decl*> targets = targets_of(*this, *call.module, arguments);
    std::vector<Substitution> statics = restricted(callee.env, *call.module).entries();
    add_static_bindings(*this, arguments, targets, statics);
    callee.env = call.env = Env(statics);
    bool sound =
        std::all_of(statics.begin(), statics.end(), [](const Substitution& each) { return each.type; });
    for (size_t each = 0; each < arguments.size(); ++each) {
        if (targets[each] != nullptr && targets[each]->head().kind == DeclKind::Param)
            call.parameters.push_back(targets[each]);
    }
    sound = sound && std::count(targets.begin(), targets.end(), nullptr) == 0 &&
            check_complete(*this, call, written);

    std::vector<InstructionId> codes;
    for (size_t each = 0; each < arguments.size(); ++each) {
        if (targets[each] == nullptr || targets[each]->head().kind != DeclKind::Param) continue;
        const Typed value = require(lowered.operand(arguments[each], 1),
                                    {.type = targets[each]->signature(call.env).type,
                                     .keeps_display_unit = expect.keeps_display_unit},
                                    Code::G006, fmt::format("the param {} is", quoted(arguments[each])));
        sound = sound && value;
        codes.push_back(value.code);
    }

    Entity output = output_of(*this, callee, lowered.operand(id, 1));
    if (!output.found() || !sound) return {};
    call.output = output.decl;
    call.output_route = std::move(output.route);
    return emitter_.call(output.decl->signature(output.env).type, std::move(call), codes);
}

}  // namespace graphcal
