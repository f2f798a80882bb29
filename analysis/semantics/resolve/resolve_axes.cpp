// Resolves axes and their sizes.

#include <fmt/format.h>

#include "analysis/semantics/resolve/resolver.hpp"

namespace graphcal {

std::optional<Polynomial> Resolver::size(ExprId id) {
    const Expr& expr = lowered[id];
    switch (expr.form) {
        case Form::Invalid:
        case Form::Damaged: return std::nullopt;
        case Form::Int: return Polynomial(expr.bits);
        case Form::Parentheses: return size(lowered.operand(id, 0));
        case Form::Chain: {
            std::optional<Polynomial> total = size(lowered.operand(id, 0));
            for (const ExprId operand : lowered.operands(id).subspan(1)) {
                const Operator op = lowered[operand].op;
                const std::optional<Polynomial> next = size(operand);
                if (op != Operator::Add && op != Operator::Multiply)
                    report(Code::P022, operand, "sizes can only be added and multiplied");
                if (!total || !next || (op != Operator::Add && op != Operator::Multiply)) return std::nullopt;
                total = op == Operator::Add ? total->plus(*next) : total->times(*next);
                const Code code = lowered.head.kind == DeclKind::Binding && rules.bound_sizes_overflow_apart
                                      ? Code::I038
                                  : op == Operator::Add ? Code::I039
                                                        : Code::I040;
                if (!total) report(code, id, "this size is too large");
            }
            return total;
        }
        default: break;
    }
    const std::optional<Generic> parameter = generic(id);
    if (!parameter) {
        report(Code::N023, id, "expected a whole number, or a generic parameter of kind `Nat`");
    } else if (parameter->sort != Sort::Nat) {
        report(Code::N022, id, fmt::format("{} is {}, not a size", quoted(id), sort_text(parameter->sort)));
    } else if (parameter->type) {
        return *parameter->type->axis.size;
    }
    return std::nullopt;
}

Resolver::AxisRef Resolver::positional(ExprId size_id) {
    const std::optional<Polynomial> length = size(size_id);
    if (!length) return {};
    if (const auto known = length->constant(); known && (*known == 0 || *known > most_elements)) {
        report(Code::I037, size_id,
               *known == 0 ? "an axis cannot be empty"
                           : fmt::format("an axis has at most {} entries", most_elements));
        return {};
    }
    const Axis result = Axis::positional(*length);
    return {result, nullptr, axis_data(result)};
}

Resolver::AxisRef Resolver::axis_of(const Entity& index) {
    const Substitution* bound = index.env.find(index.decl);
    const Axis result = bound != nullptr ? bound->type->axis : Axis{.decl = index.decl, .name = index.name};
    return {result, index.decl, axis_data(result)};
}

Resolver::AxisRef Resolver::axis(ExprId id) {
    const Form form = lowered[id].form;
    if (form == Form::Invalid || form == Form::Damaged || form == Form::None) return {};
    if (form == Form::Positional) return positional(lowered.operand(id, 0));
    const std::optional<Generic> parameter = generic(id);
    if (parameter && parameter->sort == Sort::Index)
        return {parameter->type->axis, nullptr, axis_data(parameter->type->axis)};
    if (form == Form::Int || form == Form::Chain || parameter) {
        if (rules.bare_sizes || (parameter && parameter->sort != Sort::Nat)) return positional(id);
        ExprDiagnostic& diagnostic =
            report(Code::I008, id, "a size is not an axis in this edition; write `Fin(...)` around it");
        if (form == Form::Int)
            diagnostic.fixes.push_back({"Write `Fin(...)`", id, fmt::format("Fin({})", lowered[id].bits)});
        return {};
    }
    if (!lowered[id].is_name()) {
        report(Code::I001, id, "expected an index");
        return {};
    }
    const Entity entity = resolve(id, Space::Index);
    if (entity.missing() && !report_other_sort(id, "an index"))
        suggest(report(Code::I001, id, fmt::format("unknown index {}", quoted(id))), id, Space::Index);
    return entity.found() ? axis_of(entity) : AxisRef{};
}

}  // namespace graphcal
