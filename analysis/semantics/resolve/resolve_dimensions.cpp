// Resolves dimensions.

#include <fmt/format.h>

#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {

std::optional<Dimension> Resolver::checked(std::optional<Dimension> dimension, ExprId at) {
    if (!dimension) report(Code::D010, at, "an exponent of this dimension is too large");
    return dimension;
}

std::optional<Rational> Resolver::exact_exponent(ExprId id) const {
    const auto whole = [&](ExprId part) -> std::optional<std::int64_t> {
        const bool negated = lowered[part].form == Form::Negate;
        const Expr& number = lowered[negated ? lowered.operand(part, 0) : part];
        return number.form == Form::Int ? std::optional(negated ? -number.integer() : number.integer())
                                        : std::nullopt;
    };
    id = without_parentheses(id);
    if (const auto value = whole(id)) return Rational::of(*value, 1);
    if (lowered[id].form == Form::Negate) {
        const std::optional<Rational> inner = exact_exponent(lowered.operand(id, 0));
        return inner ? inner->times({-1, 1}) : std::nullopt;
    }
    const auto parts = lowered.operands(id);
    if (lowered[id].form != Form::Chain || parts.size() != 2 || lowered[parts[1]].op != Operator::Divide)
        return std::nullopt;
    const auto top = whole(parts[0]);
    const auto bottom = whole(parts[1]);
    return top && bottom ? Rational::of(*top, *bottom) : std::nullopt;
}

std::optional<Dimension> Resolver::named_dimension(ExprId id) {
    Type found;
    if (const std::optional<Generic> parameter = generic(id)) {
        if (parameter->sort == Sort::Dimension) {
            found = parameter->type;
        } else {
            report(Code::N022, id,
                   fmt::format("{} is {}, not a dimension", quoted(id), sort_text(parameter->sort)));
        }
    } else if (const Entity entity = resolve(id, Space::Dimension); entity.found()) {
        found = entity.decl->signature(entity.env).type;
    } else if (const PreludeDimension* builtin =
                   lowered[id].form == Form::Name ? prelude_dimension(lowered[id].name()) : nullptr) {
        mention(id, {.kind = SymbolKind::BuiltinDimension, .name = builtin->name});
        return builtin->dimension;
    } else if (entity.missing()) {
        suggest(report(Code::D004, id, fmt::format("unknown dimension or type {}", quoted(id))), id,
                Space::Dimension);
    }
    return found ? std::optional(found->dimension) : std::nullopt;
}

std::optional<Dimension> Resolver::dimension(ExprId id) {
    const Expr& expr = lowered[id];
    const auto operands = lowered.operands(id);
    switch (expr.form) {
        case Form::Name:
        case Form::Path: return named_dimension(id);
        case Form::Parentheses: return dimension(operands[0]);
        case Form::Factor:
        case Form::Power: {
            const std::optional<Dimension> base = dimension(operands[0]);
            const auto exponent = expr.form == Form::Power ? exact_exponent(operands[1])
                                                           : Rational{expr.numerator(), expr.denominator()};
            if (!exponent) break;
            return base ? checked(base->power(*exponent), id) : std::nullopt;
        }
        case Form::Chain: {
            std::optional<Dimension> product = Dimension();
            for (const ExprId operand : operands) {
                const std::optional<Dimension> next = dimension(operand);
                const Rational exponent{
                    operand != operands[0] && lowered[operand].op == Operator::Divide ? -1 : 1, 1};
                product = product && next ? checked(product->times(*next, exponent), id) : std::nullopt;
            }
            return product;
        }
        case Form::Damaged: {
            const Silence silence(*this);
            dimension(operands[0]);
            return std::nullopt;
        }
        case Form::None:
        case Form::Invalid: return std::nullopt;
        default: break;
    }
    report(Code::D004, id, "expected a dimension");
    return std::nullopt;
}

}  // namespace graphcal
