#include "analysis/semantics/check/declarations/assertions.hpp"

#include <fmt/format.h>

#include "analysis/semantics/check/mismatches.hpp"

namespace graphcal {

Typed check_assertion(Checker& checker) {
    const ExprId formula = checker.lowered.value;
    const Typed value = checker.check(formula, {.asserted = true});
    if (!value || value.type.scalar().is(TypeKind::Bool)) return value;
    checker.report(Code::A004, formula,
                   fmt::format("an assertion must be a `Bool`, not {}", checker.quoted(value.type)));
    return {};
}

Typed check_tolerance(Checker& checker, ExprId id) {
    const LoweredDecl& lowered = checker.lowered;
    const auto parts = lowered.operands(id);
    const bool percent = lowered[id].bits != 0;
    std::array values{checker.check(parts[0]), checker.check(parts[1]), checker.check(parts[2])};
    if (percent && values[2].type.is(TypeKind::Int)) values[2] = checker.emitter().to_real(values[2]);
    const auto element = [&](size_t each) {
        return checker.rules.scalar_tolerance ? values[each].type : values[each].type.scalar();
    };
    if (!element(0).is(TypeKind::Quantity))
        return checker.mismatch(parts[0], "a quantity before `~=`", values[0].type);

    const Type shape = values[0].type;
    const Side actual{parts[0], element(0)};
    bool sound = true;
    for (size_t each = 1; each < values.size(); ++each) {
        const bool relative = percent && each == 2;
        const Side side{parts[each], values[each].type};
        if (!side.type || element(each) != (relative ? Type::quantity() : actual.type)) {
            // If the other two agree, they make one mistake together.
            if (side.type && (sound || element(2) != element(1))) {
                ExprDiagnostic& diagnostic = checker.report(
                    Code::D001, side.at,
                    fmt::format("expected {}, found {}",
                                relative ? checker.quoted(Type::quantity()) : side_text(checker, actual),
                                side_text(checker, side)));
                if (!relative) point_at(checker, diagnostic, actual);
                point_at(checker, diagnostic, side);
            }
            sound = false;
        } else if (side.type.is(TypeKind::Indexed) && side.type.axes() != shape.axes()) {
            if (sound)
                checker.report(Code::D011, side.at,
                               fmt::format("expected one value, or the axes of {}", checker.quoted(shape)));
            sound = false;
        }
    }
    if (!sound) return {};
    const ExprId margin = checker.without_parentheses(parts[2]);
    const Expr& negated = lowered[lowered.operand(margin, 0)];
    if (!checker.rules.negative_tolerances && lowered[margin].form == Form::Negate &&
        (negated.form == Form::Real || negated.form == Form::Quantity)) {
        checker.report(Code::A015, margin, "a tolerance cannot be negative");
    }
    checker.emitter().compared = {element(0)};
    return checker.emitter().emit(shape.with_scalar(Type::boolean()),
                                  instr::Within{.actual = values[0].code,
                                                .expected = values[1].code,
                                                .margin = values[2].code,
                                                .is_percentage = percent});
}

}  // namespace graphcal
