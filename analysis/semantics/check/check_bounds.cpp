// Checks and compiles the `(min: ..., max: ...)` on a type.

#include <fmt/format.h>

#include "analysis/semantics/check/checker.hpp"

namespace graphcal {

Typed Checker::guard(Typed value, ExprId bounds, const std::string& what) {
    constant = true;
    std::array codes{Program::absent, Program::absent};
    for (const ExprId bound : lowered.operands(bounds).subspan(1)) {
        const Typed limit = check(lowered.operand(bound, 1), {.shown = true});
        const Type element = value.type.scalar();
        const bool numbers = (limit.type.is(TypeKind::Int) || limit.type == Type::quantity()) &&
                             (element.is(TypeKind::Int) || element == Type::quantity());
        if (limit.type != element && !numbers) return {};
        codes[lowered.name_of(bound) == "min" ? 0 : 1] = limit.code;
    }
    return emitter_.emit(value.type, Op::Bounds, value.code, emitter_.list(codes), emitter_.text(what));
}

Typed Checker::check_bounds(ExprId bounds, Type type) {
    constant = true;
    type = type.scalar();
    const bool orderable = type.is(TypeKind::Quantity) || type.is(TypeKind::Int) ||
                           (type.is(TypeKind::Datetime) && rules.bounds_on_datetimes);
    if (!orderable) {
        if (type) report(Code::C004, bounds, fmt::format("{} takes no bounds", quoted(type)));
        check_quietly(lowered.operands(bounds).subspan(1));
        return {};
    }
    std::array<Typed, 2> limits;
    for (const ExprId bound : lowered.operands(bounds).subspan(1)) {
        const ExprId written = lowered.operand(bound, 1);
        Typed limit = check(written, {.type = type, .shown = true});
        if (const ExprId variable = generic_dimension_in(written)) {
            report(Code::S033, variable, "a bound cannot depend on a generic dimension");
        } else if (limit.type.is(TypeKind::Int) && type == Type::quantity()) {
            const std::int64_t whole = emitter_.constant_integer(limit).value_or(0);
            if (!rules.inexact_int_bounds &&
                static_cast<long double>(static_cast<double>(whole)) != static_cast<long double>(whole)) {
                report(Code::C008, written, "this whole number has no exact value as a real");
            }
        } else if (limit && limit.type != type &&
                   !(rules.real_bounds_on_ints && type.is(TypeKind::Int) && limit.type == Type::quantity())) {
            report(type.is(TypeKind::Int)        ? Code::C005
                   : type.is(TypeKind::Datetime) ? Code::C007
                                                 : Code::C002,
                   written,
                   fmt::format("this bound is {}, but the type is {}", quoted(limit.type), quoted(type)))
                .related.push_back({nullptr, lowered.operand(bounds, 0), "declared here"});
        }
        limits[lowered.name_of(bound) == "min" ? 0 : 1] = limit;
    }
    if (!limits[0] || !limits[1]) return {};
    return emitter_.emit(Type::boolean(), Op::CompareValue, limits[0].code, limits[1].code,
                         static_cast<std::uint32_t>(Operator::Greater));
}

ExprId Checker::generic_dimension_in(ExprId id) const {
    for (const ExprId parameter :
         lowered.head.kind == DeclKind::Type ? lowered.operands(lowered.type) : std::span<const ExprId>()) {
        if (lowered[id].form == Form::Name && lowered.name_of(parameter) == lowered[id].name() &&
            lowered.name_of(lowered.operand(parameter, 1)) == "Dim")
            return id;
    }
    for (const ExprId operand :
         lowered[id].form == Form::Quantity ? std::span<const ExprId>() : lowered.operands(id)) {
        if (const ExprId found = generic_dimension_in(operand)) return found;
    }
    return no_expr;
}

}  // namespace graphcal
