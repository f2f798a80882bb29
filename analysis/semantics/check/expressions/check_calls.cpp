// Finds what a call without `@` names, and checks the calls of plugins.

#include <fmt/format.h>

#include "analysis/plugins/plugin_module.hpp"
#include "analysis/runtime/builtins/plugin.hpp"
#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/check/foreign_names.hpp"
#include "analysis/semantics/database/database.hpp"
#include "analysis/semantics/resolve/definers.hpp"
#include "analysis/semantics/resolve/plugin_shape.hpp"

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

std::uint64_t fuel_of(Decl& function) {
    const Manifest& manifest = function.file().package().manifest;
    const auto own =
        manifest.function_fuel.find({plugin_path(*function.owner()), function.head().name.str()});
    return own != manifest.function_fuel.end() ? own->second
                                               : manifest.plugin_fuel.value_or(default_plugin_fuel);
}

// What is wrong with the module or the declaration is reported there.
Typed emit_module_call(Emitter& emitter, Decl& function, const Signature& declared, Type result,
                       instr::Plugin call) {
    const std::shared_ptr<const PluginModule> module = function.owner()->signature().plugin;
    const std::string name = function.head().name.str();
    if (module && module->fault() &&
        (module->fault()->kind == PluginFault::Kind::OlderInterface ||
         module->fault()->kind == PluginFault::Kind::NoInterpreter))
        return emitter.fail(
            result, fmt::format("the plugin of `{}` cannot be run: {}", name, module->fault()->message));
    if (!module || !module->functions().contains(name) ||
        module->functions().at(name).shape() != plugin_shape(function, declared)) {
        emitter.degrade(Body::Status::Broken);
        return emitter.lack(result, Lack::Mistake);
    }
    if (!function.file().database().preferences().runs_plugins) {
        emitter.degrade(Body::Status::External);
        return emitter.lack(result, Lack::Plugin);
    }
    call.name = emitter.text(fmt::format("{}::{}", function.owner()->head().name.text(), name));
    call.function = place_in(emitter.program.plugins, PluginFunction{module, name, fuel_of(function)});
    return emitter.emit(result, call);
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

// Some functions take what is no value: a text, an axis or a time scale.
bool needs_its_callee(Resolver& resolver, ExprId argument) {
    const LoweredDecl& lowered = resolver.lowered;
    const ExprId id = lowered[argument].form == Form::Named ? lowered.operand(argument, 1) : argument;
    if (lowered[id].form == Form::String || lowered[id].form == Form::Positional ||
        lowered[argument].marker != Marker::None)
        return true;
    SideOutputs unused;
    return lowered[id].is_name() &&
           (time_scale_named(lowered.name_of(id).text()) ||
            Resolver(resolver.decl, resolver.env, unused).resolve(id, Space::Index).found());
}

// `absent` is the built-in function of that name that only other releases have, if there is one.
void report_unknown_callee(Resolver& resolver, ExprId call, const Resolver::Qualified& path,
                           const PreludeFunction* absent, Type expected) {
    const LoweredDecl& lowered = resolver.lowered;
    const ExprId name = path.rest.front();
    const auto arguments = lowered.operands(call).subspan(2);
    const bool named = !arguments.empty() && lowered[arguments[0]].form == Form::Named;
    const bool is_module = path.rest.size() > 1 && resolver.rules.calls_blame_unknown_modules;
    ExprDiagnostic& diagnostic = resolver.report(is_module ? Code::M006 : Code::N004, name,
                                                 fmt::format("unknown {} {}",
                                                             path.rest.size() > 1 ? "module"
                                                             : named              ? "constructor"
                                                                                  : "function",
                                                             resolver.quoted(name)));
    if (advise_on_function(resolver, diagnostic, call, expected)) return;
    std::vector<Name> functions;
    for (const PreludeFunction& each : prelude_functions())
        functions.push_back(resolver.rules.*each.rule ? each.name : Name());
    if (absent != nullptr) {
        diagnostic.message += fmt::format("; it is built in from the edition `{}` on",
                                          edition_name(first_release_with(absent->rule)));
    } else if (path.rest.size() > 1) {
        resolver.suggest(diagnostic, path, Space::Alias);
    } else {
        named ? resolver.suggest(diagnostic, path, Space::Constructor)
              : resolver.suggest(diagnostic, name, functions);
    }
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
        report_unknown_callee(*this, id, path, absent, expect.type);
    }
    for (const ExprId each : arguments) {
        std::optional<Silence> silence;
        if (needs_its_callee(*this, each)) silence.emplace(*this);
        check(each, {.keeps_display_unit = true});
    }
    return {};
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
    if (reads_only_constants()) report(Code::W004, name, "a constant cannot call a plugin; declare a `node`");

    std::vector<Substitution> variables;
    std::vector<InstructionId> codes;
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
    const Constructor* record =
        result.is(TypeKind::Record) ? result->decl->signature(result->env).variants[0].constructor : nullptr;
    instr::Plugin call{.arguments = emitter_.list(codes),
                       .result_constructor = place_in(emitter_.program.constructors, record)};
    if (plugin_path(*plugin.decl) != demo_plugin) {
        // Constants are computed while they are checked.
        if (reads_only_constants()) return emitter_.lack(result, Lack::Mistake);
        return emit_module_call(emitter_, **found, *signature, result, call);
    }
    if (!demo_function_exists(lowered.name_of(name).text())) return {};
    call.name = emitter_.text(lowered.name_of(name).str());
    return emitter_.emit(result, call);
}

}  // namespace graphcal
