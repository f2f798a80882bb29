// Checks the units in formulas, and the formulas in units.

#include <fmt/format.h>

#include "analysis/types/checker.hpp"
#include "analysis/types/definers.hpp"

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
    const auto factors = syntax.operands(id);
    bool clashes = false;
    for (size_t each = 0; each < factors.size(); ++each) {
        const ExprId factor = factors[each];
        const ExprId name = syntax[factor].form == Form::Factor ? syntax.operand(factor, 0) : factor;
        const Local* local = find_local(name);
        if (local == nullptr) continue;
        clashes = true;
        const bool separable =
            syntax[id].form == Form::Quantity && each > 0 && syntax[factor].op != Operator::None;
        Note& note = report(Code::N037, name,
                            fmt::format("{} is read as a unit here, but is also a variable; {}", quoted(name),
                                        separable ? "put the quantity before it in parentheses to mean the "
                                                    "variable, or rename the variable to mean the unit"
                                                  : "rename the variable"));
        note.asides.push_back({nullptr, local->binder, "the variable"});
        if (!separable) continue;
        note.fixes.push_back({.title = fmt::format("End the quantity before the variable {}", quoted(name)),
                              .edits = {{Note::Edit::Kind::Before, id, "("},
                                        {Note::Edit::Kind::BeforeOperator, factors[each - 1], ")", factor}}});
    }
    if (!clashes) return unit(id);
    // Its other units still navigate.
    const Silence silence(*this);
    unit(id);
    return std::nullopt;
}

Typed check_unit_scale(Checker& checker, Emitter& emitter) {
    const Declaration& syntax = checker.syntax;
    const ExprId amount = syntax.operand(syntax.value, 0);
    const Definition& definition = checker.decl.definition(checker.env);
    if (!reads_values(syntax) && (!definition.valid || definition.scale != 0)) return {};
    // Its definition has recorded the rest.
    Findings unused;
    Checker quiet(checker.decl, checker.env, unused, emitter);
    const Type plain = Type::quantity();
    const std::optional<Resolver::Folded> folded =
        reads_values(syntax) ? std::nullopt : quiet.fold(amount, Code::D037);
    const Typed scale = folded ? emitter.real(plain, folded->value) : run_time_amount(checker, amount);
    const std::optional<Resolver::Unit> measure =
        definition.valid ? quiet.unit(syntax.operand(syntax.value, 1)) : std::nullopt;
    if (!scale || !measure) return {};
    const Typed product =
        emitter.emit(plain, Op::Multiply, scale.code, quiet.quantity_in(plain, 1, *measure, amount).code);
    return emitter.emit(plain, Op::UnitScale, product.code, emitter.text(syntax.head.name.str()));
}

}  // namespace graphcal
