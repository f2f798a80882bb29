// Checks the units in formulas, and the formulas in units.

#include <fmt/format.h>

#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/resolve/definers.hpp"

namespace graphcal {
namespace {

Typed run_time_amount(Checker& checker, ExprId amount) {
    const Type plain = Type::quantity();
    if (!checker.rules.typed_unit_scales)
        return checker.require(amount, {plain}, Code::D032, "a unit's scale must be");
    const Typed scale = checker.as_real(checker.check(amount, {plain}));
    if (!scale || scale.type == plain) return scale;
    checker.report(
        Code::D032, checker.without_parentheses(amount),
        fmt::format("a unit's scale must be a plain number, but this is {}", checker.quoted(scale.type)));
    return {};
}

}  // namespace

std::optional<Resolver::Unit> Checker::unit_among_locals(ExprId id) {
    if (rules.units_named_like_locals || locals_.empty()) return unit(id);
    const auto factors = lowered.operands(id);
    bool clashes = false;
    for (size_t each = 0; each < factors.size(); ++each) {
        const ExprId factor = factors[each];
        const ExprId name = lowered[factor].form == Form::Factor ? lowered.operand(factor, 0) : factor;
        const Local* local = find_local(name);
        if (local == nullptr) continue;
        clashes = true;
        const bool separable =
            lowered[id].form == Form::Quantity && each > 0 && lowered[factor].op != Operator::None;
        ExprDiagnostic& diagnostic =
            report(Code::N037, name,
                   fmt::format("{} is read as a unit here, but is also a variable; {}", quoted(name),
                               separable ? "put the quantity before it in parentheses to mean the "
                                           "variable, or rename the variable to mean the unit"
                                         : "rename the variable"));
        diagnostic.related.push_back({nullptr, local->binder, "the variable"});
        if (!separable) continue;
        diagnostic.fixes.push_back(
            {.title = fmt::format("End the quantity before the variable {}", quoted(name)),
             .edits = {{ExprDiagnostic::Edit::Kind::Before, id, "("},
                       {ExprDiagnostic::Edit::Kind::BeforeOperator, factors[each - 1], ")", factor}}});
    }
    if (!clashes) return unit(id);
    // Its other units still navigate.
    const Silence silence(*this);
    unit(id);
    return std::nullopt;
}

Typed check_unit_scale(Checker& checker) {
    Emitter& emitter = checker.emitter();
    const LoweredDecl& lowered = checker.lowered;
    const ExprId amount = lowered.operand(lowered.value, 0);
    const Signature& signature = checker.decl.signature(checker.env);
    if (!reads_values(lowered) && (!signature.valid || signature.scale != 0)) return {};
    // Working out its signature has already recorded the names and errors in the rest.
    SideOutputs unused;
    Checker quiet(checker.decl, checker.env, unused, emitter);
    const Type plain = Type::quantity();
    const std::optional<Resolver::Folded> folded =
        reads_values(lowered) ? std::nullopt : quiet.fold(amount, Code::D037);
    const Typed scale = folded ? emitter.real(plain, folded->value) : run_time_amount(checker, amount);
    const std::optional<Resolver::Unit> measure =
        signature.valid ? quiet.unit(lowered.operand(lowered.value, 1)) : std::nullopt;
    if (!scale || !measure) return {};
    const Typed product =
        emitter.binary(plain, Op::Multiply, scale, quiet.quantity_in(plain, 1, *measure, amount));
    return emitter.emit(plain, instr::UnitScale{product.code, emitter.text(lowered.head.name.str())});
}

}  // namespace graphcal
