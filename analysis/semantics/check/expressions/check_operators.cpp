// Checks unary and binary operators.

#include <fmt/format.h>

#include <cmath>

#include "analysis/runtime/builtins/integers.hpp"
#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/resolve/definers.hpp"
#include "analysis/semantics/resolve/rewrites.hpp"
#include "analysis/types/prelude_quantity.hpp"

namespace graphcal {
namespace {

/// A longer run of operators is cut into steps, so that running it does not nest as deep as it is long.
constexpr size_t longest_run = 64;

Op nth_after(Op first, Operator op) {
    return static_cast<Op>(static_cast<int>(first) + static_cast<int>(op) - static_cast<int>(Operator::Add));
}

// The operands of a chain before the one at `end`.
Side start_of_chain(std::span<const ExprId> operands, size_t end, Type type) {
    return {operands[0], type, end > 1 ? operands[end - 1] : no_expr};
}

// What `/` between two `Int`s most likely stands for, given the type that is expected of its chain.
Type likelier_quotient(const LoweredDecl& lowered, Type expected) {
    const bool folded = lowered.head.kind == DeclKind::Index ||
                        (lowered.head.kind == DeclKind::Unit && !reads_values(lowered));
    return folded || takes_unit(expected) ? Type::quantity() : Type::integer();
}

/// Gathers the operands on the UTC clock in a run of `+` and `-`, which is one mistake with one fix.
class UtcRun {
public:
    UtcRun(Resolver& resolver, std::span<const ExprId> operands) : resolver_(resolver), operands_(operands) {}

    /// For the operator before the operand at `each`, which fits its two sides.
    void add(size_t each, Type left, Type right, Type result) {
        const auto is_utc = [](Type type) {
            return type.is(TypeKind::Datetime) && type->scale == TimeScale::UTC;
        };
        if (!is_utc(left) && !is_utc(right)) return;
        if (instants_.empty() && is_utc(left)) instants_.push_back(start_of_chain(operands_, each, left));
        if (is_utc(right)) instants_.push_back({operands_[each], right});
        run_ = start_of_chain(operands_, each + 1, result);
        if (!is_utc(result)) report();
    }
    void report() {
        if (!instants_.empty()) report_utc_arithmetic(resolver_, run_, instants_);
        instants_.clear();
    }

private:
    Resolver& resolver_;
    std::span<const ExprId> operands_;
    std::vector<Side> instants_;
    Side run_;
};

}  // namespace

Typed Checker::as_real(const Typed& value) {
    if (!value.type.is(TypeKind::Int)) return value;
    const std::optional<std::int64_t> known = emitter_.constant_integer(value);
    const std::optional<double> exact = known ? exact_real(*known) : std::nullopt;
    return exact ? emitter_.real(Type::quantity(), *exact) : emitter_.to_real(value);
}

Typed Checker::chain(ExprId id, const Expect& expect) {
    const auto operands = lowered.operands(id);
    // Where only `&&` and `||` follow, what is false can make the whole false. An `||` that holds drops the
    // witnesses of its operands, which it cannot do across the steps of a long run.
    const auto passes_on_failure = [&](Operator op) {
        return op == Operator::And || (op == Operator::Or && operands.size() <= longest_run);
    };
    size_t conjuncts = operands.size();
    while (expect.asserted && conjuncts > 1 && passes_on_failure(lowered[operands[conjuncts - 1]].op))
        --conjuncts;
    Typed total = check(operands[0], {.asserted = expect.asserted && conjuncts == 1});
    std::vector<InstructionId> steps;
    const LocalId slot = operands.size() > longest_run ? emitter_.new_locals(1) : LocalId();
    UtcRun utc(*this, operands);
    for (size_t each = 1; each < operands.size(); ++each) {
        const Operator op = lowered[operands[each]].op;
        const Typed left = total;
        const Typed right = check(operands[each], {.asserted = each >= conjuncts});
        const auto broken = [&](Type a, Type b) {
            utc.report();
            return broken_chain(operands, each, a, b, expect.type);
        };
        if (!left || !right) return broken(left.type, right.type);
        if (takes_unit(left.type) && takes_unit(right.type) &&
            (op == Operator::Multiply || op == Operator::Divide) &&
            !checked(left.type->dimension.times(right.type->dimension, {op == Operator::Divide ? -1 : 1, 1}),
                     operands[each]))
            return broken({}, {});
        if (op == Operator::Divide && !rules.slash_divides_ints && left.type.is(TypeKind::Int) &&
            right.type == left.type) {
            const Type likelier = likelier_quotient(lowered, expect.type);
            report_int_quotient(*this, start_of_chain(operands, each, left.type),
                                {operands[each], right.type}, likelier);
            // Going on with an `Int` finds the next such quotient, but would add false errors to a real one.
            if (likelier != left.type) return broken({}, {});
        }
        const bool asserted = expect.asserted && each + 1 == conjuncts;
        // A comparison's place among those compared is the identifier of its right side, by which it is
        // quoted.
        if (asserted && is_comparison(op) && emitter_.compared.size() < operands[each].index())
            emitter_.compared.resize(operands[each].index());
        total =
            is_comparison(op) ? comparison(op, left, right, {.asserted = asserted}) : binary(op, left, right);
        if (!total) return broken(left.type, right.type);
        if (is_additive(op) && !rules.utc_arithmetic) utc.add(each, left.type, right.type, total.type);
        if (options_.contexts != nullptr) (*options_.contexts)[operands[each]].so_far = total.type;
        if (each % longest_run == 0 && each + 1 < operands.size()) {
            steps.push_back(total.code);
            total = emitter_.local(total.type, slot);
        }
    }
    utc.report();
    if (steps.empty()) return total;
    steps.push_back(total.code);
    return emitter_.emit(total.type, instr::Sequence{emitter_.list(steps), slot});
}

// Goes on from the first operator that fails, to find the mistakes that do not follow from it.
Typed Checker::broken_chain(std::span<const ExprId> operands, size_t next, Type left, Type right,
                            Type expected) {
    const auto operator_at = [&](size_t each) {
        return each < operands.size() ? lowered[operands[each]].op : Operator::None;
    };
    while (true) {
        const Operator op = operator_at(next);
        std::vector<Side> sides{start_of_chain(operands, next, left), {operands[next], right}};
        for (++next; is_additive(op) && is_additive(operator_at(next)); ++next)
            sides.push_back({operands[next], check(operands[next]).type});
        const bool last = next == operands.size();
        report_operands(*this, sides, last ? expected : Type());
        if (last) return {};
        left = {};
        right = check(operands[next]).type;
    }
}

Typed Checker::comparison(Operator op, const Typed& left, const Typed& right, const Expect& expect) {
    const Type type = left.type;
    const bool ordered = type.is(TypeKind::Quantity) || type.is(TypeKind::Int) || type.is(TypeKind::Datetime);
    const bool equality = op == Operator::Equal || op == Operator::NotEqual;
    if (type != right.type || (!ordered && !equality) ||
        (type.is(TypeKind::Indexed) && !rules.whole_value_comparison))
        return {};
    const bool witnessed = expect.asserted && !type.is(TypeKind::Indexed);
    const std::uint32_t witness = witnessed ? append_to(emitter_.compared, type) : instr::Compare::no_witness;
    const bool whole = type.is(TypeKind::Int) || type.is(TypeKind::Bool) || type.is(TypeKind::Key);
    const Op how = witnessed                     ? Op::CompareValue
                   : type.is(TypeKind::Quantity) ? Op::CompareReal
                   : whole                       ? Op::CompareInt
                                                 : Op::CompareValue;
    return emitter_.emit(Type::boolean(), how, instr::Compare{left.code, right.code, op, witness});
}

Typed Checker::integer_operation(Op how, const Typed& left, const Typed& right) {
    const std::optional<std::int64_t> a = emitter_.constant_integer(left);
    const std::optional<std::int64_t> b = emitter_.constant_integer(right);
    if (const auto folded = a && b ? integer_arithmetic(how, *a, *b, rules) : std::nullopt)
        return emitter_.integer(left.type, *folded);
    Typed result = emitter_.binary(left.type, how, left, right);
    const std::int64_t limit = left.limit + right.limit;
    const std::int64_t addend = (left.limit > 0 ? b : a).value_or(-1);
    if (how == Op::AddInt && limit > 0 && addend >= 0)
        result.limit = integer_arithmetic(how, limit, addend, rules).value_or(INT64_MAX);
    return result;
}

Typed Checker::binary(Operator op, const Typed& left, const Typed& right) {
    const Type a = left.type;
    const Type b = right.type;
    const bool additive = is_additive(op);
    if (op == Operator::And || op == Operator::Or) {
        return a.is(TypeKind::Bool) && b == a
                   ? emitter_.binary(a, op == Operator::And ? Op::And : Op::Or, left, right)
                   : Typed{};
    }
    if (a.is(TypeKind::Int) && b == a) return integer_operation(nth_after(Op::AddInt, op), left, right);
    if (rules.int_scaling && (op == Operator::Multiply || op == Operator::Divide) &&
        ((a.is(TypeKind::Int) && takes_unit(b)) || (takes_unit(a) && b.is(TypeKind::Int)))) {
        const Typed first = as_real(left);
        return binary(op, first, as_real(right));
    }
    if (takes_unit(a) && takes_unit(b) && op != Operator::Remainder && (!additive || a == b)) {
        const Dimension dimension =
            additive ? a->dimension
                     : a->dimension.times(b->dimension, {op == Operator::Divide ? -1 : 1, 1})
                           .value_or(Dimension());
        if (a.is(TypeKind::Quantity) && b.is(TypeKind::Quantity)) {
            return emitter_.binary(Type::quantity(dimension), nth_after(Op::Add, op), left, right);
        }
        return emitter_.emit(Type::complex(dimension), instr::ComplexArithmetic{left.code, op, right.code});
    }
    if (!additive) return {};
    if (a.is(TypeKind::Datetime) && b == prelude_quantity("Time"))
        return emitter_.emit(a, instr::Shift{left.code, op, right.code});
    if (b.is(TypeKind::Datetime) && a == prelude_quantity("Time") && op == Operator::Add)
        return emitter_.emit(b, instr::Shift{right.code, op, left.code});
    if (a.is(TypeKind::Datetime) && b == a && op == Operator::Subtract)
        return emitter_.binary(prelude_quantity("Time"), Op::Elapsed, left, right);

    const std::int64_t addend = b.is(TypeKind::Int) ? emitter_.constant_integer(right).value_or(-1) : -1;
    if (a.is(TypeKind::Key) && a->axis.size != nullptr && op == Operator::Add && addend >= 0) {
        const std::optional<Polynomial> size = a->axis.size->plus(Polynomial(addend));
        if (size) return emitter_.binary(Type::key(Axis::positional(*size)), Op::AddInt, left, right);
    }
    return {};
}

Typed Checker::unary(ExprId id) {
    const ExprId operand = lowered.operand(id, 0);
    if (lowered[id].form == Form::Not) {
        const Typed value = argument(operand, TypeKind::Bool, "a `Bool` after `!`");
        return emitter_.unary(value.type, Op::Not, value);
    }
    const Typed value = check(operand);
    if (value.type.is(TypeKind::Int))
        return integer_operation(Op::SubtractInt, emitter_.integer(value.type, 0), value);
    if (value.type.is(TypeKind::Complex))
        return binary(Operator::Multiply, emitter_.real(Type::quantity(), -1), value);
    if (!value.type.is(TypeKind::Quantity)) return mismatch(operand, "a number after `-`", value.type);
    return emitter_.unary(value.type, Op::Negate, value);
}

Typed Checker::power(ExprId id) {
    const Typed base = check(lowered.operand(id, 0));
    const ExprId written = lowered.operand(id, 1);
    if (base.type.is(TypeKind::Int)) {
        const Typed exponent = argument(written, TypeKind::Int, "an `Int` as the power of an `Int`");
        const std::optional<std::int64_t> known = emitter_.constant_integer(exponent);
        if (known > UINT32_MAX && rules.narrow_int_exponents)
            return emitter_.fail(base.type, "in this edition, the power of an `Int` must be less than 2^32");
        if (known >= 0) {
            const std::optional<std::int64_t> root = emitter_.constant_integer(base);
            const auto folded = root ? integer_arithmetic(Op::PowerInt, *root, *known, rules) : std::nullopt;
            return folded ? emitter_.integer(base.type, *folded)
                          : emitter_.binary(base.type, Op::PowerInt, base, exponent);
        }
        if (exponent)
            report(!known && rules.real_exponents ? Code::D005 : Code::D001, written,
                   "the power of an `Int` must be a constant that is not negative");
        return {};
    }
    if (!base.type.is(TypeKind::Quantity)) {
        // An exact exponent such as `(4/5)` is no division of `Int`s.
        if (!exact_exponent(written)) check(written);
        return mismatch(lowered.operand(id, 0), "a quantity or an `Int` before `^`", base.type);
    }
    const std::optional<Rational> exact = rules.real_exponents ? std::nullopt : exact_exponent(written);
    if (!exact) return real_power(base, written);
    const std::optional<Dimension> dimension = checked(base.type->dimension.power(*exact), id);
    if (!dimension) return {};
    if (exact->denominator == 1)
        return emitter_.emit(Type::quantity(*dimension), instr::WholePower{base.code, exact->numerator});
    return emitter_.emit(Type::quantity(*dimension),
                         instr::RationalPower{base.code, exact->numerator, exact->denominator});
}

Typed Checker::real_power(const Typed& base, ExprId written) {
    Typed exponent = check(written);
    const ExprId inner = without_parentheses(written);
    const bool negated = lowered[inner].form == Form::Negate;
    const Expr& literal = lowered[negated ? without_parentheses(lowered.operand(inner, 0)) : inner];
    // An exact power only comes here if it is too large for a dimension.
    if (rules.computed_int_exponents || (literal.form == Form::Int && !rules.real_exponents))
        exponent = as_real(exponent);
    if (exponent && exponent.type != Type::quantity()) {
        ExprDiagnostic& diagnostic =
            report(Code::D001, written,
                   fmt::format("expected a real number as the power, found {}", quoted(exponent.type)));
        if (exponent.type.is(TypeKind::Int) &&
            (base.type->dimension.dimensionless() || lowered[written].form == Form::Int))
            offer_real(diagnostic, lowered, {written});
    }
    if (exponent.type != Type::quantity()) return {};
    if (base.type->dimension.dimensionless()) return emitter_.binary(base.type, Op::Power, base, exponent);

    const double value = negated ? -literal.real() : literal.real();
    const bool whole =
        literal.form == Form::Real && std::abs(value) <= INT32_MAX && value == std::trunc(value);
    const std::optional<Rational> exact = whole ? Rational{static_cast<std::int32_t>(value), 1}
                                          : literal.form == Form::Real && value == 0.5
                                              ? std::optional(Rational{1, 2})
                                              : std::nullopt;
    if (literal.form == Form::Real && !rules.real_exponents) {
        ExprDiagnostic& diagnostic =
            report(Code::D020, written,
                   "the power of a quantity is written exactly in this edition, as in `^ 2` or `^ (1/3)`");
        if (exact)
            diagnostic.fixes.push_back({fmt::format("Write `{}`", exact->text()), written, exact->text()});
    } else if (!exact) {
        report(Code::D005, written,
               rules.real_exponents
                   ? "the power of a quantity must be a literal: a whole number such as `2.0`, or `0.5`"
                   : "the power of a quantity must be a literal, as in `^ 2` or `^ (1/3)`");
    } else if (const std::optional<Dimension> dimension =
                   checked(base.type->dimension.power(*exact), written)) {
        return emitter_.binary(Type::quantity(*dimension), Op::Power, base, exponent);
    }
    return {};
}

}  // namespace graphcal
