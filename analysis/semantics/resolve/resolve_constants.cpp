// Folds the constants that units and axes are defined by.

#include <fmt/format.h>

#include <cmath>

#include "analysis/model/declarations/inner_expression.hpp"
#include "analysis/runtime/machine/machine.hpp"
#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/resolve/rewrites.hpp"

namespace graphcal {
namespace {

constexpr const char* only_arithmetic =
    "only numbers, units, built-in constants and arithmetic can stand here";
constexpr const char* run_time_unit = "this unit's scale is only known at run time";

bool is_real_literal(const LoweredDecl& lowered, ExprId id) {
    id = inside_signs(lowered, id);
    return lowered[id].form == Form::Real || lowered[id].form == Form::Quantity;
}

// The first part that is no arithmetic on literals and built-in constants, or no_expr.
ExprId beyond_arithmetic(const Resolver& resolver, ExprId id) {
    const LoweredDecl& lowered = resolver.lowered;
    auto parts = lowered.operands(id);
    switch (lowered[id].form) {
        case Form::Invalid:
        case Form::Damaged:
        case Form::Real:
        case Form::Int:
        case Form::Quantity: return no_expr;
        case Form::Name: return prelude_constant(lowered[id].name()) != nullptr ? no_expr : id;
        case Form::Call: {
            const PreludeFunction* function = lowered[parts[0]].form == Form::Name
                                                  ? prelude_function(lowered[parts[0]].name(), resolver.rules)
                                                  : nullptr;
            if (function == nullptr ||
                (function->builtin != Builtin::ToFloat && function->shape != Shape::Quotient))
                return id;
            parts = parts.subspan(2);
            break;
        }
        case Form::Chain:
            if (lowered[parts.back()].op > Operator::Remainder) return id;
            break;
        case Form::Parentheses:
        case Form::Negate:
        case Form::Power: break;
        default: return id;
    }
    for (const ExprId part : parts) {
        if (const ExprId found = beyond_arithmetic(resolver, part)) return found;
    }
    return no_expr;
}

}  // namespace

std::optional<Resolver::Folded> Resolver::fold(ExprId id, Code code) {
    const bool typed =
        lowered.head.kind == DeclKind::Unit ? rules.typed_unit_scales : rules.typed_coordinates;
    return typed && !is_real_literal(lowered, id) ? fold_as_formula(id, code) : fold_as_reals(id, code);
}

std::optional<Resolver::Folded> Resolver::fold_as_formula(ExprId id, Code code) {
    if (const ExprId beyond = beyond_arithmetic(*this, id)) {
        report(code, beyond, only_arithmetic);
        return std::nullopt;
    }
    Emitter emitter(rules);
    Checker checker(decl, env, side_outputs_, emitter);
    checker.silence_ = silence_;
    Typed result = checker.check(id, {Type::quantity()});
    failed_ = failed_ || checker.failed();
    if (!result || checker.failed()) return std::nullopt;
    if (!emitter.reads.empty()) {
        report(Code::D039, emitter.reads.front().at, run_time_unit);
        return std::nullopt;
    }
    if (result.type.is(TypeKind::Int) && lowered.head.kind != DeclKind::Unit) {
        offer_real(report(Code::D001, id, "a coordinate cannot be an `Int`"), lowered, {id});
        return std::nullopt;
    }
    result = checker.as_real(result);
    emitter.program.root = result.code;
    const std::atomic<bool> never = false;
    const Outcome outcome =
        run_executable({std::make_shared<const Program>(std::move(emitter.program))}, {}, never);
    if (outcome.known()) return Folded{outcome.value.real(), result.type->dimension};
    report(code, id, outcome.message);
    return std::nullopt;
}

std::optional<Resolver::Folded> Resolver::fold_as_reals(ExprId id, Code code) {
    const Expr& expr = lowered[id];
    const auto operands = lowered.operands(id);
    switch (expr.form) {
        case Form::Invalid:
        case Form::Damaged: return std::nullopt;
        case Form::Real: return Folded{expr.real()};
        case Form::Int:
            if (lowered.head.kind == DeclKind::Unit) return Folded{static_cast<double>(expr.integer())};
            report(code, id, "expected a real number, with a decimal point");
            return std::nullopt;
        case Form::Parentheses: return fold_as_reals(operands[0], code);
        case Form::Name:
            if (const PreludeConstant* constant = prelude_constant(expr.name())) {
                mention(id, {.kind = SymbolKind::BuiltinConstant, .name = expr.name()});
                return Folded{constant->value};
            }
            break;
        case Form::Quantity: return fold_quantity(id, code);
        case Form::Negate: {
            std::optional<Folded> inner = fold_as_reals(operands[0], code);
            if (inner) inner->value = -inner->value;
            return inner;
        }
        case Form::Power: return fold_power(id, code);
        case Form::Chain: return fold_chain(id, code);
        default: break;
    }
    report(code, id, only_arithmetic);
    return std::nullopt;
}

std::optional<Resolver::Folded> Resolver::fold_quantity(ExprId id, Code code) {
    const Expr& expr = lowered[id];
    const std::optional<Unit> measure = unit(id);
    if (!measure) return std::nullopt;
    const double value = expr.real() * measure->display->scale;
    if (!measure->run_time.empty()) {
        report(Code::D039, id, run_time_unit);
    } else if (value == 0 && expr.real() != 0 && !rules.quantities_can_underflow) {
        report(code, id, "this quantity is too small in SI units");
    } else {
        return Folded{value, measure->dimension, measure->display};
    }
    return std::nullopt;
}

std::optional<Resolver::Folded> Resolver::fold_power(ExprId id, Code code) {
    const auto operands = lowered.operands(id);
    const std::optional<Folded> base = fold_as_reals(operands[0], code);
    const std::optional<Rational> exact = exact_exponent(operands[1]);
    const std::optional<Folded> power = exact ? Folded{exact->real()} : fold_as_reals(operands[1], code);
    if (!base || !power) return std::nullopt;
    if (!power->dimension.dimensionless() || (!exact && !base->dimension.dimensionless())) {
        report(code, id, only_arithmetic);
        return std::nullopt;
    }
    const std::optional<Dimension> dimension = checked(base->dimension.power(exact.value_or(Rational{})), id);
    return dimension ? std::optional(Folded{std::pow(base->value, power->value), *dimension}) : std::nullopt;
}

std::optional<Resolver::Folded> Resolver::fold_chain(ExprId id, Code code) {
    const auto operands = lowered.operands(id);
    std::optional<Folded> total = fold_as_reals(operands[0], code);
    for (const ExprId operand : operands.subspan(1)) {
        const Operator op = lowered[operand].op;
        const std::optional<Folded> next = fold_as_reals(operand, code);
        if (!total || !next) return std::nullopt;
        if (op == Operator::Multiply || op == Operator::Divide) {
            const auto dimension =
                checked(total->dimension.times(next->dimension, {op == Operator::Divide ? -1 : 1, 1}), id);
            if (!dimension) return std::nullopt;
            total = Folded{op == Operator::Divide ? total->value / next->value : total->value * next->value,
                           *dimension};
        } else if ((op == Operator::Add || op == Operator::Subtract) && total->dimension == next->dimension) {
            total = Folded{op == Operator::Add ? total->value + next->value : total->value - next->value,
                           next->dimension};
        } else {
            report(code, operand, fmt::format("`{}` cannot join these constants", operator_text(op)));
            return std::nullopt;
        }
    }
    return total;
}

}  // namespace graphcal
