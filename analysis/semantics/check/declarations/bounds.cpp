#include "analysis/semantics/check/declarations/bounds.hpp"

#include <fmt/format.h>

#include "analysis/semantics/resolve/rewrites.hpp"

namespace graphcal {
namespace {

// Whether its dimension waits for the argument of a generic type.
bool awaits_argument(Type type) {
    const auto& factors = type->dimension.factors();
    return std::any_of(factors.begin(), factors.end(), [](const Dimension::Factor& each) {
        return each.base.decl != nullptr && each.base.decl->head().kind == DeclKind::Type;
    });
}

ExprId generic_dimension_in(const LoweredDecl& lowered, ExprId id) {
    for (const ExprId parameter :
         lowered.head.kind == DeclKind::Type ? lowered.operands(lowered.type) : std::span<const ExprId>()) {
        if (lowered[id].form == Form::Name && lowered.name_of(parameter) == lowered[id].name() &&
            lowered.name_of(lowered.operand(parameter, 1)) == "Dim")
            return id;
    }
    for (const ExprId operand :
         lowered[id].form == Form::Quantity ? std::span<const ExprId>() : lowered.operands(id)) {
        if (const ExprId found = generic_dimension_in(lowered, operand)) return found;
    }
    return no_expr;
}

// The first mistake in the bounds of a record that its type arguments bring.
std::optional<ExprDiagnostic> unfitting_bound(Type record) {
    const auto diagnostics_under = [&](Env env) {
        SideOutputs side_outputs;
        Emitter unused(record->decl->module().rules());
        const LoweredDecl& lowered = record->decl->lowered();
        for (const ExprId constructor : lowered.operands(lowered.value)) {
            for (const ExprId field : lowered.operands(lowered.operand(constructor, 1))) {
                Checker checker(*record->decl, env, side_outputs, unused,
                                {.place = CheckOptions::Place::Bound});
                const ExprId written = lowered.operand(field, 1);
                if (const ExprId bounds = checker.bounds_of(written))
                    check_bounds(checker, bounds, checker.type(written));
            }
        }
        return side_outputs.diagnostics;
    };
    const std::vector<ExprDiagnostic> diagnostics = diagnostics_under(record->env);
    if (!has_error(diagnostics) || has_error(diagnostics_under({}))) return std::nullopt;
    return diagnostics.front();
}

}  // namespace

bool bounds_fit_arguments(Resolver& resolver, Type record, ExprId at) {
    // A type that contains itself can have ever larger arguments.
    constexpr size_t most_types = 1000;
    if (!record.scalar().is(TypeKind::Record)) return true;
    std::vector<Type> types{record.scalar()};
    for (size_t next = 0; next < std::min(types.size(), most_types); ++next) {
        const Type type = types[next];
        const Signature& signature = type->decl->signature(type->env);
        bool bounded = false;
        for (const Variant& variant : signature.variants) {
            bounded = bounded || variant.bounded;
            for (const Type field : variant.fields) {
                if (field.scalar().is(TypeKind::Record)) place_in(types, field.scalar());
            }
        }
        const std::optional<ExprDiagnostic> inner =
            bounded && !signature.generics.empty() ? unfitting_bound(type) : std::nullopt;
        if (!inner) continue;
        resolver
            .report(inner->code, at,
                    fmt::format("in `{}`: {}", type->decl->head().name.text(), inner->message))
            .related.push_back({type->decl, inner->at, "here"});
        return false;
    }
    return true;
}

Typed guard_with_bounds(Checker& checker, const Typed& value, ExprId bounds, const std::string& subject) {
    const LoweredDecl& lowered = checker.lowered;

    instr::Bounds guard{value.code};
    for (const ExprId bound : lowered.operands(bounds).subspan(1)) {
        const Typed limit = checker.check(lowered.operand(bound, 1), {.keeps_display_unit = true});
        const Type element = value.type.scalar();
        const bool numbers = (limit.type.is(TypeKind::Int) || limit.type == Type::quantity()) &&
                             (element.is(TypeKind::Int) || element == Type::quantity());
        if (limit.type != element && !numbers) return {};
        (lowered.name_of(bound) == "min" ? guard.minimum : guard.maximum) = limit.code;
    }
    guard.subject = checker.emitter().text(subject);
    return checker.emitter().emit(value.type, guard);
}

Typed check_bounds(Checker& checker, ExprId bounds, Type type) {
    const LoweredDecl& lowered = checker.lowered;

    type = type.scalar();
    const bool orderable = type.is(TypeKind::Quantity) || type.is(TypeKind::Int) ||
                           (type.is(TypeKind::Datetime) && checker.rules.bounds_on_datetimes);
    if (!orderable) {
        if (type) checker.report(Code::C004, bounds, fmt::format("{} takes no bounds", checker.quoted(type)));
        checker.check_quietly(lowered.operands(bounds).subspan(1));
        return {};
    }
    std::array<Typed, 2> limits;
    for (const ExprId bound : lowered.operands(bounds).subspan(1)) {
        const ExprId written = lowered.operand(bound, 1);
        Typed limit = checker.check(written, {.type = type, .keeps_display_unit = true});
        if (const ExprId variable = generic_dimension_in(lowered, written)) {
            checker.report(Code::S033, variable, "a bound cannot depend on a generic dimension");
        } else if (checker.rules.bounds_on_generic_dimensions && awaits_argument(type) &&
                   (limit.type.is(TypeKind::Quantity) ||
                    (limit.type.is(TypeKind::Int) && checker.rules.int_bounds_on_reals))) {
            continue;
        } else if (limit.type.is(TypeKind::Int) &&
                   (type == Type::quantity() ||
                    (awaits_argument(type) && !checker.rules.int_bounds_on_reals))) {
            const std::int64_t whole = checker.emitter().constant_integer(limit).value_or(0);
            if (!checker.rules.int_bounds_on_reals) {
                offer_real(checker.report(Code::C011, written,
                                          fmt::format("this bound is an `Int`, but the type is {}",
                                                      checker.quoted(type))),
                           lowered, {written});
            } else if (!checker.rules.inexact_int_bounds && !exact_real(whole)) {
                checker.report(Code::C008, written, "this whole number has no exact value as a real");
            }
        } else if (limit && limit.type != type &&
                   !(checker.rules.real_bounds_on_ints && type.is(TypeKind::Int) &&
                     limit.type == Type::quantity())) {
            checker
                .report(type.is(TypeKind::Int)        ? Code::C005
                        : type.is(TypeKind::Datetime) ? Code::C007
                                                      : Code::C002,
                        written,
                        fmt::format("this bound is {}, but the type is {}", checker.quoted(limit.type),
                                    checker.quoted(type)))
                .related.push_back({nullptr, lowered.operand(bounds, 0), "declared here"});
        }
        limits[lowered.name_of(bound) == "min" ? 0 : 1] = limit;
    }
    if (!limits[0] || !limits[1]) return {};
    // The declaration alone could not compare these.
    const std::optional<double> lower = checker.emitter().constant_real(limits[0]);
    const std::optional<double> upper = checker.emitter().constant_real(limits[1]);
    if (generic_dimension_in(lowered, lowered.operand(bounds, 0)) != no_expr && !checker.env.empty() &&
        !checker.failed() && lower && upper && *lower > *upper)
        checker.report(Code::C003, bounds, "the minimum exceeds the maximum");
    return checker.emitter().emit(Type::boolean(), Op::CompareValue,
                                  instr::Compare{limits[0].code, limits[1].code, Operator::Greater});
}

}  // namespace graphcal
