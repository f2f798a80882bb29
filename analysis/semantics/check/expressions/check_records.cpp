// Checks constructors and fields.

#include <fmt/format.h>

#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/check/declarations/bounds.hpp"
#include "analysis/semantics/check/expressions/records.hpp"

namespace graphcal {
namespace {

// The type that an include binds in place of a constructor's own, if it does.
Type replacement_of(const Entity& constructor) {
    const Substitution* bound = constructor.env.find(constructor.decl);
    return bound != nullptr ? bound->type : Type();
}

// Compiles a field's bounds where they are written, into the program of whoever constructs it.
Typed guard_field(const Type record, const Variant& variant, Name field, Emitter& emitter,
                  const Typed& value) {
    SideOutputs unused;
    Checker owner(*record->decl, record->env, unused, emitter, {.place = CheckOptions::Place::Bound});
    const LoweredDecl& lowered = owner.lowered;
    for (const ExprId constructor : lowered.operands(lowered.value)) {
        for (const ExprId each : lowered.operands(lowered.operand(constructor, 1))) {
            const ExprId bounds = owner.bounds_of(lowered.operand(each, 1));
            if (lowered.name_of(constructor) != variant.constructor->name || lowered.name_of(each) != field ||
                bounds == no_expr)
                continue;
            return guard_with_bounds(
                owner, value, bounds,
                fmt::format("the field `{}` of `{}`", field.text(), variant.constructor->name.text()));
        }
    }
    return value;
}

}  // namespace

std::optional<size_t> field_position(const Variant& variant, Name name) {
    const std::vector<Name>& names = variant.constructor->fields;
    const auto found = std::find(names.begin(), names.end(), name);
    return found != names.end() ? std::optional<size_t>(found - names.begin()) : std::nullopt;
}

Symbol field_symbol(Decl* type, const Variant& variant, Name name) {
    return {.kind = SymbolKind::Field, .decl = type, .name = name, .owner = variant.constructor->name};
}

void report_empty_parentheses(Resolver& resolver, ExprId name, ExprId whole) {
    std::string bare = resolver.lowered.path_text(name);
    if (const size_t dot = bare.rfind('.'); dot != std::string::npos && !resolver.rules.dotted_members)
        bare.replace(dot, 1, "::");
    resolver
        .report(Code::S010, whole,
                fmt::format("{} has no fields, and is written without parentheses", resolver.quoted(name)))
        .fixes.push_back({"Remove the parentheses", whole, bare});
}

std::string missing_names(std::span<const InstructionId> codes, const std::function<Name(size_t)>& name_at) {
    std::string text;
    for (size_t i = 0; i < codes.size(); ++i) {
        if (codes[i] == no_instruction)
            text += fmt::format("{}`{}`", text.empty() ? "" : ", ", name_at(i).text());
    }
    return text;
}

Typed Checker::fields(Typed record, std::span<const ExprId> names) {
    for (const ExprId at : names) {
        const Name name = lowered.name_of(at);
        const Signature* signature =
            record.type.is(TypeKind::Record) ? &record.type->decl->signature(record.type->env) : nullptr;
        if (!record || !name || (signature != nullptr && !signature->valid)) return {};
        if (signature == nullptr || signature->variants.size() != 1 ||
            signature->variants[0].constructor->name != record.type->name) {
            report(Code::S007, at,
                   fmt::format("{} has no fields to read{}", quoted(record.type),
                               signature != nullptr
                                   ? "; only a type with one constructor of its own name does, so use `match`"
                                   : ""));
            return {};
        }
        const Variant& variant = signature->variants[0];
        const std::optional<size_t> position = field_position(variant, name);
        if (!position) {
            suggest(
                report(Code::S003, at, fmt::format("{} has no field {}", quoted(record.type), quoted(at))),
                at, variant.constructor->fields);
            return {};
        }
        mention(at, field_symbol(record.type->decl, variant, name), variant.fields[*position]);
        record = emitter_.field(variant.fields[*position], record, name);
    }
    return record;
}

Type Checker::constructed_type(const Entity& entity, ExprId name, ExprId call, const Expect& expect) {
    const auto generics = lowered.operands(lowered.operand(call, 1));
    const auto& parameters = entity.decl->signature().generics;
    const bool lacks_generics = generics.empty() && !parameters.empty() && !parameters.front().has_default;
    if (lacks_generics && call == no_expr) {
        if (rules.inferred_type_arguments && expect.type->decl == entity.decl) return expect.type;
        report(
            Code::S025, name,
            fmt::format("{} belongs to a generic type, and nothing here gives its arguments", quoted(name)));
        return {};
    }
    Entity owner = entity;
    owner.name = entity.decl->head().name;
    if (replacement_of(entity)) owner.env = {};
    return record_type(owner, generics, name);
}

std::optional<std::vector<InstructionId>> Checker::field_values(Type type, const Variant& variant,
                                                                ExprId name, ExprId call,
                                                                const Expect& expect) {
    std::vector<InstructionId> codes(variant.fields.size(), no_instruction);
    bool all_known = true;
    for (const ExprId each : call != no_expr ? arguments_of(call) : std::span<const ExprId>()) {
        const ExprId at = lowered.operand(each, 0);
        const Name field = lowered.name_of(at);
        const std::optional<size_t> position = field_position(variant, field);
        if (!position) {
            if (field)
                suggest(report(Code::S005, at, fmt::format("{} has no field {}", quoted(name), quoted(at))),
                        at, variant.constructor->fields);
            all_known = false;
            check(each, {.keeps_display_unit = true});
            continue;
        }
        mention(at, field_symbol(type->decl, variant, field), variant.fields[*position]);
        if (codes[*position] != no_instruction)
            report(Code::S022, at, fmt::format("{} is given twice", quoted(at)));
        Typed value =
            require(lowered.operand(each, 1),
                    {.type = variant.fields[*position], .keeps_display_unit = expect.keeps_display_unit},
                    Code::S006, fmt::format("the field {} is", quoted(at)));
        if (value && variant.bounded) {
            value = guard_field(type, variant, field, emitter_, value);
            if (!value && !failed()) bounds_fit_arguments(*this, type, name);
        }
        if (!value) emitter_.degrade(Body::Status::Broken);
        codes[*position] = value.code;
    }
    const std::string missing =
        missing_names(codes, [&](size_t each) { return variant.constructor->fields[each]; });
    if (!missing.empty() && all_known) {
        const bool qualified_and_bare =
            call == no_expr && lowered[name].form == Form::Path && !rules.catch_all_name_codes;
        report(qualified_and_bare ? Code::S024 : Code::S004, name,
               fmt::format("{} lacks {}", quoted(name), missing));
    }
    if (!missing.empty() || !all_known) return std::nullopt;
    return codes;
}

Typed Checker::construct(const Entity& entity, ExprId name, ExprId call, const Expect& expect) {
    const auto arguments = call != no_expr ? arguments_of(call) : std::span<const ExprId>();
    check_rebindable(entity.decl, name);
    const Type type = constructed_type(entity, name, call, expect);
    const Variant* variant = type ? entity.decl->signature(type->env).variant(entity.name) : nullptr;
    if (variant == nullptr || (!arguments.empty() && lowered[arguments[0]].form != Form::Named)) {
        if (variant != nullptr)
            report(Code::N031, arguments[0],
                   fmt::format("the fields of {} are given by name, as in `field: value`", quoted(name)));
        for (const ExprId each : arguments) check(each, {.keeps_display_unit = true});
        return {};
    }
    if (call != no_expr && arguments.empty() && variant->fields.empty())
        report_empty_parentheses(*this, name, call);

    const std::optional<std::vector<InstructionId>> codes = field_values(type, *variant, name, call, expect);
    if (!codes) return {};
    const Type replacement = replacement_of(entity);
    return emitter_.construct(replacement ? replacement : type, variant->constructor, *codes);
}

}  // namespace graphcal
