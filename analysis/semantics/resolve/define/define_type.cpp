// Works out a type's constructors, and the signature of a plugin's function.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/model/declarations/interned.hpp"
#include "analysis/semantics/resolve/definers.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {
namespace {

bool mentions(const LoweredDecl& lowered, ExprId id, Name name) {
    const auto operands = lowered.operands(id);
    return lowered[id].form == Form::Name ? lowered[id].name() == name
                                          : std::any_of(operands.begin(), operands.end(), [&](ExprId each) {
                                                return mentions(lowered, each, name);
                                            });
}

bool hides_a_type(Resolver& resolver, Name name) {
    constexpr std::array spaces{Space::Dimension, Space::Index, Space::Type};
    return is_builtin_name(name, Space::Type, resolver.rules) ||
           std::any_of(spaces.begin(), spaces.end(), [&](Space space) {
               // A declaration with a syntax error is probably being typed, so its name may not be complete.
               const Entity hidden = lookup(resolver.module, {}, space, name);
               return hidden.found() && !hidden.decl->lowered().has_syntax_error;
           });
}

void define_generics(Resolver& resolver, Signature& result) {
    const LoweredDecl& lowered = resolver.lowered;
    const auto parameters = lowered.operands(lowered.type);
    const bool can_shadow = lowered.head.kind == DeclKind::Function
                                ? resolver.rules.plugin_generics_can_shadow
                                : resolver.rules.generics_can_shadow;
    for (size_t each = 0; each < parameters.size(); ++each) {
        const ExprId at = lowered.operand(parameters[each], 0);
        const ExprId fallback = lowered.operand(parameters[each], 2);
        const GenericParameter parameter{lowered.name_of(at),
                                         sort_named(lowered.name_of(lowered.operand(parameters[each], 1))),
                                         fallback != no_expr};
        resolver.declare(
            at, {.kind = SymbolKind::GenericParameter, .decl = &resolver.decl, .name = parameter.name});
        const auto& earlier = result.generics;
        if (std::any_of(earlier.begin(), earlier.end(),
                        [&](const GenericParameter& other) { return other.name == parameter.name; })) {
            resolver.report(Code::N026, at,
                            fmt::format("{} is a generic parameter already", resolver.quoted(at)));
        } else if (!can_shadow && hides_a_type(resolver, parameter.name)) {
            resolver.report(
                Code::N027, at,
                fmt::format("{} hides a type, dimension or index of that name", resolver.quoted(at)));
        } else if (!resolver.rules.defaults_in_any_order && !parameter.has_default && !earlier.empty() &&
                   earlier.back().has_default) {
            resolver.report(Code::S032, at,
                            fmt::format("{} needs a default, since the parameter before it has one",
                                        resolver.quoted(at)));
        }
        result.generics.push_back(parameter);
        if (fallback == no_expr) continue;
        resolver.type_argument(fallback, parameter.sort);
        const auto later = parameters.subspan(each);
        if (std::any_of(later.begin(), later.end(),
                        [&](ExprId other) { return mentions(lowered, fallback, lowered.name_of(other)); })) {
            resolver.report(Code::S031, fallback, "a default can only name the parameters before it");
        }
    }
}

Variant define_variant(Resolver& resolver, Name name, ExprId fields, Code repeated) {
    const LoweredDecl& lowered = resolver.lowered;
    Constructor constructor{name};
    Variant variant;
    for (const ExprId field : lowered.operands(fields)) {
        const ExprId at = lowered.operand(field, 0);
        const Type type = resolver.type(lowered.operand(field, 1));
        resolver.declare(
            at,
            {.kind = SymbolKind::Field, .decl = &resolver.decl, .name = lowered.name_of(at), .owner = name},
            type);
        if (std::find(constructor.fields.begin(), constructor.fields.end(), lowered.name_of(at)) !=
            constructor.fields.end()) {
            if (!resolver.rules.repeated_fields)
                resolver.report(repeated, at, fmt::format("{} is declared twice", resolver.quoted(at)));
            continue;
        }
        constructor.fields.push_back(lowered.name_of(at));
        variant.fields.push_back(type);
        variant.bounded = variant.bounded || resolver.bounds_of(lowered.operand(field, 1)) != no_expr;
    }
    variant.constructor = intern(std::move(constructor));
    return variant;
}

bool crosses_to_plugin(Type type) {
    const Type element = type.scalar();
    const std::vector<Axis> axes = type.axes();
    return !type ||
           ((element.is(TypeKind::Quantity) || element.is(TypeKind::Int) || element.is(TypeKind::Bool)) &&
            std::all_of(axes.begin(), axes.end(), [](Axis axis) { return axis.generic; }));
}

enum class SignaturePart : std::uint8_t { Parameter, Result };

// Each variable must first stand alone in a parameter, so that a call can read it off its argument.
bool variables_are_known(Resolver& resolver, Type type, std::vector<Name>& known, SignaturePart part) {
    const auto is_known = [&](Name name) {
        return std::find(known.begin(), known.end(), name) != known.end();
    };
    const auto stands_alone = [&](Name name) {
        if (part == SignaturePart::Parameter) known.push_back(name);
        return is_known(name);
    };
    const auto& factors = type.scalar()->dimension.factors();
    const std::vector<Axis> axes = type.axes();
    return std::all_of(factors.begin(), factors.end(),
                       [&](const Dimension::Factor& factor) {
                           if (factor.base.decl != &resolver.decl) return true;
                           return factors.size() == 1 && factor.exponent == Rational{}
                                      ? stands_alone(factor.base.name)
                                      : is_known(factor.base.name);
                       }) &&
           std::all_of(axes.begin(), axes.end(), [&](Axis axis) { return stands_alone(axis.name); });
}

bool is_plain_record(Type type) {
    if (!type.is(TypeKind::Record)) return false;
    const Signature& record = type->decl->signature(type->env);
    return record.generics.empty() && record.variants.size() == 1 && !record.variants[0].bounded &&
           record.variants[0].constructor->name == type->decl->head().name &&
           std::all_of(record.variants[0].fields.begin(), record.variants[0].fields.end(),
                       [](Type field) { return !field.is(TypeKind::Indexed) && crosses_to_plugin(field); });
}

bool is_declared_twice(Decl& function) {
    const std::vector<Decl*>& parts = function.owner()->parts();
    return std::any_of(parts.begin(), std::find(parts.begin(), parts.end(), &function),
                       [&](Decl* other) { return other->head().name == function.head().name; });
}

}  // namespace

void define_type(Resolver& resolver, Signature& result) {
    const LoweredDecl& lowered = resolver.lowered;
    define_generics(resolver, result);
    if (!resolver.rules.recursive_types) report_circle(resolver, Code::S034);
    for (const ExprId constructor : lowered.operands(lowered.value)) {
        const ExprId at = lowered.operand(constructor, 0);
        const Name name = lowered.name_of(at);
        resolver.declare(at, {.kind = SymbolKind::Constructor, .decl = &resolver.decl, .name = name});
        Variant variant = define_variant(resolver, name, lowered.operand(constructor, 1), Code::N016);
        if (result.variant(name) == nullptr) {
            result.variants.push_back(std::move(variant));
        } else {
            resolver.report(Code::N001, at,
                            fmt::format("this type has the constructor {} already", resolver.quoted(at)));
        }
    }
    result.valid = !lowered.damaged;
}

void define_function(Resolver& resolver, Signature& result) {
    const LoweredDecl& lowered = resolver.lowered;
    const ExprId parameters = lowered.operand(lowered.value, 0);
    const ExprId written = lowered.operand(lowered.value, 1);
    define_generics(resolver, result);
    result.variants.push_back(define_variant(resolver, lowered.head.name, parameters, Code::W011));
    const Entity record = lowered[written].form == Form::Name
                              ? lookup(resolver.module, resolver.env, Space::Type, lowered[written].name())
                              : Entity{};
    if (record.found() && !record.decl->signature().generics.empty()) {
        resolver.report(Code::W001, written, "a plugin cannot return a generic type");
        return;
    }
    result.type = resolver.type(written);
    if (resolver.failed()) return;

    const char* const no_bounds = "a plugin's signature has no bounds; put them on the value that calls it";
    std::vector<Name> known;
    for (size_t each = 0; each < result.variants[0].fields.size(); ++each) {
        const Type type = result.variants[0].fields[each];
        const ExprId at = lowered.operand(lowered.operand(parameters, each), 1);
        if (resolver.bounds_of(at) != no_expr) {
            resolver.report(Code::W001, at, no_bounds);
        } else if (!crosses_to_plugin(type)) {
            resolver.report(Code::W001, at,
                            "a plugin takes quantities, `Int` and `Bool`, and arrays of them over its own "
                            "index variables");
        } else if (!variables_are_known(resolver, type, known, SignaturePart::Parameter)) {
            resolver.report(
                Code::W001, at,
                "a dimension variable must stand alone in a parameter before it is used in a product");
        }
    }
    if (resolver.bounds_of(written) != no_expr) {
        resolver.report(Code::W001, written, no_bounds);
    } else if (!crosses_to_plugin(result.type) && !is_plain_record(result.type)) {
        resolver.report(Code::W001, written,
                        "a plugin returns a quantity, `Int`, `Bool`, an array, or a record of single values "
                        "without bounds whose constructor is named after its type");
    } else if (!resolver.failed() &&
               !variables_are_known(resolver, result.type, known, SignaturePart::Result)) {
        resolver.report(Code::W001, written, "the result has a variable that no parameter gives");
    }
    for (size_t each = 0; each < result.generics.size() && !resolver.failed() && !lowered.damaged; ++each) {
        // A parameter whose type comes through a broken import may be the one that gives it.
        if (std::count(known.begin(), known.end(), result.generics[each].name) == 0 &&
            std::count(result.variants[0].fields.begin(), result.variants[0].fields.end(), Type()) == 0) {
            resolver.report(Code::W001, lowered.operand(lowered.operand(lowered.type, each), 0),
                            "no parameter gives this variable");
        }
    }

    if (is_declared_twice(resolver.decl)) {
        resolver.report(Code::N001, lowered.name,
                        fmt::format("{} is declared twice", resolver.quoted(lowered.name)));
    }
    // Calls are checked against the signature even if the plugin lacks the function.
    result.valid = !resolver.failed() && !lowered.damaged && result.type;
    if (result.valid) check_provided(resolver, result);
}

}  // namespace graphcal
