// Checks calls: finds what is called, and checks those of dags and plugins.

#include <fmt/format.h>

#include "analysis/runtime/builtins/plugin.hpp"
#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/resolve/definers.hpp"

namespace graphcal {
namespace {

// Reads a plugin function's variables off an argument's type, where they stand alone.
void infer(Decl& function, Type declared, Type given, std::vector<Substitution>& bound) {
    const auto bind = [&](Name variable, Type type) {
        const bool known = std::any_of(bound.begin(), bound.end(),
                                       [&](const Substitution& each) { return each.parameter == variable; });
        if (!known) bound.push_back({&function, variable, type});
    };
    for (; declared.is(TypeKind::Indexed) && given.is(TypeKind::Indexed);
         declared = declared->element, given = given->element) {
        bind(declared->axis.name, Type::key(given->axis));
    }
    const auto& factors = declared->dimension.factors();
    if (given.is(TypeKind::Quantity) && factors.size() == 1 && factors[0].base.decl == &function &&
        factors[0].exponent == Rational{}) {
        bind(factors[0].base.name, given);
    }
}

Type substituted(Decl& function, Type declared, Env env) {
    if (declared.is(TypeKind::Indexed)) {
        const Substitution* axis = env.find(&function, declared->axis.name);
        return Type::indexed(axis != nullptr ? axis->type->axis : declared->axis,
                             substituted(function, declared->element, env));
    }
    if (!declared.is(TypeKind::Quantity)) return declared;
    std::optional<Dimension> product = Dimension();
    for (const auto& [base, exponent] : declared->dimension.factors()) {
        const Substitution* variable = env.find(base.decl, base.name);
        if (product)
            product =
                product->times(variable != nullptr ? variable->type->dimension : Dimension(base), exponent);
    }
    return product ? Type::quantity(*product) : declared;
}

// The built-in function of that name in any release; null if there is none.
const PreludeFunction* function_of_any_release(Name name) {
    const auto all = prelude_functions();
    const auto found =
        std::find_if(all.begin(), all.end(), [&](const PreludeFunction& each) { return each.name == name; });
    return found != all.end() ? &*found : nullptr;
}

Edition first_release_with(Rule rule) {
    return *std::find_if(all_editions.begin(), all_editions.end(),
                         [&](Edition each) { return EditionRules::of(each).*rule; });
}

}  // namespace

Typed Checker::call(ExprId id, const Expect& expect) {
    const ExprId written = lowered.operand(id, 0);
    const auto arguments = arguments_of(id);
    const bool named = !arguments.empty() && lowered[arguments[0]].form == Form::Named;
    const Qualified path = qualify(written);
    const ExprId name = path.rest.front();
    if (path.rest.size() == 1 && path.holder.found() && path.holder.decl->head().kind == DeclKind::Plugin)
        return plugin_call(id, path.holder, name);

    const PreludeFunction* function =
        lowered[written].form == Form::Name ? prelude_function(lowered[written].name(), rules) : nullptr;
    Entity constructor =
        path.rest.size() == 1 && (named || function == nullptr) ? peek(path, Space::Constructor) : Entity{};
    accept(path, constructor, Space::Constructor);
    if (constructor.found()) return construct(constructor, written, id, expect);
    if (function != nullptr) {
        mention(written, {.kind = SymbolKind::BuiltinFunction, .name = function->name});
        if (!named) return builtin(id, *function, expect);
        report(Code::N015, arguments[0],
               fmt::format("the arguments of {} are given in order, without names", quoted(written)));
    } else if (constructor.missing()) {
        const PreludeFunction* absent = lowered[written].form == Form::Name && !named
                                            ? function_of_any_release(lowered[written].name())
                                            : nullptr;
        if (absent != nullptr && absent->rule == &EditionRules::julian_dates) {
            report_julian_date(id, expect);
            return {};
        }
        const bool is_module = path.rest.size() > 1 && rules.calls_blame_unknown_modules;
        ExprDiagnostic& diagnostic = report(is_module ? Code::M006 : Code::N004, name,
                                            fmt::format("unknown {} {}",
                                                        path.rest.size() > 1 ? "module"
                                                        : named              ? "constructor"
                                                                             : "function",
                                                        quoted(name)));
        std::vector<Name> functions;
        for (const PreludeFunction& each : prelude_functions())
            functions.push_back(rules.*each.rule ? each.name : Name());
        if (const Name word = lowered.name_of(name); word == "min" || word == "max" || word == "minimum" ||
                                                     word == "maximum" || word == "least" ||
                                                     word == "greatest") {
            const bool lesser = word.text().starts_with("min") || word == "least";
            const char* right = rules.min_and_max       ? (lesser ? "min" : "max")
                                : arguments.size() == 1 ? (lesser ? "minimum" : "maximum")
                                : lesser                ? "least"
                                                        : "greatest";
            diagnostic.message += fmt::format("; this edition writes `{}`", right);
            diagnostic.fixes.push_back({fmt::format("Write `{}`", right), name, right});
        } else if (peek(path, Space::Dag).found()) {
            diagnostic.message += "; a dag is called with `@` before it and an output after it";
        } else if (absent != nullptr) {
            diagnostic.message += fmt::format("; it is built in from the edition `{}` on",
                                              edition_name(first_release_with(absent->rule)));
        } else if (path.rest.size() > 1) {
            suggest(diagnostic, path, Space::Alias);
        } else {
            named ? suggest(diagnostic, path, Space::Constructor) : suggest(diagnostic, name, functions);
        }
    }
    for (const ExprId each : arguments) check(each, {.shown = true});
    return {};
}

Entity Checker::callee_of(ExprId written) {
    const Qualified path = qualify(written, true);
    const ExprId name = path.rest.front();
    const Code unknown = rules.catch_all_name_codes ? Code::G008 : Code::M036;
    if (path.rest.size() > 1) {
        suggest(report(Code::M006, name, fmt::format("no module is imported as {}", quoted(name))), path,
                Space::Alias);
        return {};
    }
    Space space = Space::Dag;
    Entity callee = peek(path, space);
    if (callee.missing()) callee = peek(path, space = Space::Alias);
    accept(path, callee, space);
    if (callee.missing())
        suggest(report(unknown, name, fmt::format("unknown dag {}", quoted(name))), path, Space::Dag);
    if (!callee.found()) return {};
    const DeclKind kind = callee.decl->head().kind;
    if (kind != DeclKind::Dag && kind != DeclKind::Import) {
        report(
            unknown, name,
            fmt::format("{} is declared with `{}`, so it cannot be called", quoted(name), kind_text(kind)));
        return {};
    }
    if (rules.calls_name_only_dags && kind == DeclKind::Import) {
        report(
            Code::V001, name,
            fmt::format("{} is a module, and this edition calls only a `dag`; use `include`", quoted(name)));
    } else if (rules.calls_name_only_dags && path.holder.missing() && &callee.decl->file() != &decl.file()) {
        report(unknown, name,
               "this edition calls another file's dag through its module, as in `@lib.name(...)`");
    }
    return callee;
}

bool Checker::check_complete(const DagCall& call, ExprId at) {
    std::vector<std::string> lacking;
    bool lacks_static = false;
    for (Decl* member : call.module->members()) {
        const Head& head = member->head();
        const bool is_param = head.kind == DeclKind::Param;
        if (is_param ? std::count(call.parameters.begin(), call.parameters.end(), member) > 0 ||
                           !(head.required || rules.calls_bind_every_param)
                     : !head.required || call.env.find(member) != nullptr) {
            continue;
        }
        lacking.push_back(fmt::format("`{}`", head.name.text()));
        lacks_static = lacks_static || !is_param;
    }
    if (!lacking.empty())
        report(lacks_static ? Code::I010 : Code::G004, at,
               fmt::format("this call must bind {}", fmt::join(lacking, ", ")));
    return lacking.empty();
}

Typed Checker::dag_call(ExprId id, const Expect& expect) {
    const ExprId written = lowered.operand(id, 0);
    const ExprId output_name = lowered.operand(id, 1);
    const auto arguments = arguments_of(id);
    Entity callee = callee_of(written);
    DagCall call{.module = module_of(callee), .at = written};
    if (call.module == nullptr) {
        check_quietly(arguments);
        return {};
    }
    if (constant && !rules.calls_in_constants)
        report(Code::G007, written, "a constant cannot call a dag; declare a `node`");

    std::vector<Decl*> targets;
    std::vector<Substitution> statics = restricted(callee.env, *call.module).entries();
    for (const ExprId each : arguments) {
        const ExprId name = lowered.operand(each, 0);
        Decl* target = binding_target(*call.module, name, lowered[each].marker,
                                      rules.calls_bind_only_params ? Code::S008 : Code::M009,
                                      rules.calls_bind_only_params ? Code::G003 : Code::M010);
        if (target != nullptr && target->head().kind != DeclKind::Param && rules.calls_bind_only_params) {
            report(Code::S008, name,
                   fmt::format("in this edition a call binds only params; use `include` to bind {}",
                               quoted(name)));
            target = nullptr;
        }
        if (target == nullptr) check_quietly({&each, 1});
        targets.push_back(target);
    }
    // Dimensions go first, since a required range may run over one.
    for (const DeclKind kind : {DeclKind::Dimension, DeclKind::Index, DeclKind::Type}) {
        for (size_t each = 0; each < arguments.size(); ++each) {
            if (targets[each] == nullptr || targets[each]->head().kind != kind) continue;
            statics.push_back(
                {targets[each],
                 {},
                 static_binding(*targets[each], Env(statics), lowered.operand(arguments[each], 1))});
        }
    }
    callee.env = call.env = Env(statics);
    bool sound =
        std::all_of(statics.begin(), statics.end(), [](const Substitution& each) { return each.type; });
    for (size_t each = 0; each < arguments.size(); ++each) {
        if (targets[each] != nullptr && targets[each]->head().kind == DeclKind::Param)
            call.parameters.push_back(targets[each]);
    }
    sound =
        sound && std::count(targets.begin(), targets.end(), nullptr) == 0 && check_complete(call, written);

    std::vector<std::uint32_t> codes;
    for (size_t each = 0; each < arguments.size(); ++each) {
        if (targets[each] == nullptr || targets[each]->head().kind != DeclKind::Param) continue;
        const Typed value = require(lowered.operand(arguments[each], 1),
                                    {targets[each]->signature(call.env).type, expect.shown}, Code::G006,
                                    fmt::format("the param {} is", quoted(arguments[each])));
        sound = sound && value;
        codes.push_back(value.code);
    }

    Entity output = lookup_member(callee, Space::Value, lowered.name_of(output_name));
    accept({callee, {&output_name, 1}}, output, Space::Value);
    if (output.missing())
        suggest(report(Code::S008, output_name,
                       fmt::format("`{}` has no output {}", callee.name.text(), quoted(output_name))),
                {callee, {&output_name, 1}}, Space::Value);
    if (!output.found()) return {};
    if (const Head& head = output.decl->head();
        rules.calls_read_only_nodes ? head.kind != DeclKind::Node : !head.is_value()) {
        report(Code::G005, output_name,
               fmt::format("{} is declared with `{}`, so a call cannot read it", quoted(output_name),
                           kind_text(head.kind)));
        return {};
    }
    if (!sound) return {};
    call.output = output.decl;
    call.output_route = std::move(output.route);
    return emitter_.call(output.decl->signature(output.env).type, std::move(call), codes);
}

Typed Checker::plugin_call(ExprId id, const Entity& plugin, ExprId name) {
    const auto arguments = arguments_of(id);
    const auto& parts = plugin.decl->parts();
    const auto found = std::find_if(parts.begin(), parts.end(),
                                    [&](Decl* part) { return part->head().name == lowered.name_of(name); });
    if (found == parts.end()) {
        std::vector<Name> declared;
        declared.reserve(parts.size());
        for (Decl* part : parts) declared.push_back(part->head().name);
        suggest(report(Code::W002, name,
                       fmt::format("`{}` declares no function {}", plugin.name.text(), quoted(name))),
                name, declared);
    } else {
        mention(name, {.decl = *found});
    }
    const bool named = !arguments.empty() && lowered[arguments[0]].form == Form::Named;
    if (named)
        report(Code::N015, arguments[0],
               fmt::format("the arguments of {} are given in order, without names", quoted(name)));
    const Signature* signature = found != parts.end() ? &(*found)->signature(plugin.env) : nullptr;
    if (signature == nullptr || !signature->valid || named ||
        !has_arity(id, signature->variants[0].fields.size())) {
        check_quietly(arguments);
        return {};
    }
    if (constant) report(Code::W004, name, "a constant cannot call a plugin; declare a `node`");

    std::vector<Substitution> variables;
    std::vector<std::uint32_t> codes;
    bool sound = true;
    for (const ExprId each : arguments) {
        const Type declared = signature->variants[0].fields[codes.size()];
        const Typed value = check(each);
        infer(**found, declared, value.type, variables);
        const Type wanted = substituted(**found, declared, Env(variables));
        if (sound && value.type != wanted) mismatch(each, quoted(wanted), value.type);
        sound = sound && value.type == wanted;
        codes.push_back(value.code);
    }
    if (!sound) return {};
    const Type result = substituted(**found, signature->type, Env(variables));
    const LoweredDecl& declared = plugin.decl->lowered();
    if (declared[declared.value].name() != demo_plugin) {
        emitter_.degrade(Body::Status::External);
        return emitter_.lack(result, Lack::Plugin);
    }
    if (!demo_function_exists(lowered.name_of(name).text())) return {};
    const Constructor* record =
        result.is(TypeKind::Record) ? result->decl->signature(result->env).variants[0].constructor : nullptr;
    return emitter_.emit_list(result, Op::Plugin, codes, emitter_.text(lowered.name_of(name).str()),
                              place_in(emitter_.program.constructors, record));
}

}  // namespace graphcal
