#include "analysis/ide/completion/expectation.hpp"

#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/types/prelude.hpp"
#include "analysis/types/prelude_quantity.hpp"

namespace graphcal::ide {
namespace {

Type product_of(Type left, Type right, Rational exponent) {
    if (!left.is(TypeKind::Quantity) || !right.is(TypeKind::Quantity)) return {};
    const std::optional<Dimension> product = left->dimension.times(right->dimension, exponent);
    return product ? Type::quantity(*product) : Type();
}

Type without_axes(Type type, size_t count) {
    for (; count > 0; --count) type = type->element;
    return type;
}

/// The checker passes down what it requires. This also guesses, as for the last factor of a product.
class Guesser {
public:
    explicit Guesser(const Probe& probe) : probe_(probe), lowered_(probe.lowered()) {}

    Expectation at(ExprId id) const {
        const ExprId outer = probe_.parent(id);
        if (outer == no_expr) return {id == no_expr ? Type() : declared()};
        const size_t place = probe_.place(id);
        const auto sibling = [&](size_t other) { return probe_.type_of(lowered_.operand(outer, other)); };
        switch (lowered_[outer].form) {
            case Form::If: return place == 0 ? Expectation{Type::boolean()} : at(outer);
            case Form::Not: return {Type::boolean()};
            case Form::Match: return place == 0 ? Expectation() : at(outer);
            case Form::Power:
            case Form::Hole: return {};
            case Form::Tolerance: return {sibling(0)};
            case Form::Convert: return place > 0 && sibling(0) ? Expectation{sibling(0).scalar()} : at(outer);
            case Form::Subscript: return {place == 0 ? Type() : key_along(sibling(0), place - 1)};
            case Form::Chain: return {operand(outer, place)};
            case Form::For: return element(outer, lowered_.operands(outer).size() - 1);
            case Form::Table: return {at(outer).type.scalar()};
            case Form::Map:
                if (place % 2 == 0) return at(outer);
                return element(outer, lowered_.operands(lowered_.operand(outer, place - 1)).size());
            case Form::Named: return {named(outer)};
            case Form::Call: return place < 2 ? at(outer) : argument(outer, place - 2);
            default: return at(outer);
        }
    }

private:
    Type declared() const {
        if (lowered_.head.kind == DeclKind::Assert) return Type::boolean();
        return probe_.decl().signature().type;
    }

    static Type key_along(Type collection, size_t axis) {
        const Type rest = without_axes(collection, axis);
        return rest.is(TypeKind::Indexed) ? Type::key(rest->axis) : Type();
    }

    Expectation element(ExprId collection, size_t axes) const {
        const Expectation whole = at(collection);
        return {whole.collection || whole.type.is(TypeKind::Bool) ? whole.type
                                                                  : without_axes(whole.type, axes)};
    }

    Type operand(ExprId chain, size_t place) const {
        const auto operands = lowered_.operands(chain);
        const Type whole = at(chain).type;
        const auto scales = [&](size_t each) {
            return lowered_[operands[each]].op == Operator::Multiply ||
                   lowered_[operands[each]].op == Operator::Divide;
        };
        // In a product that is to be a quantity, an `Int` counts as a plain number.
        const bool mixes = probe_.decl().module().rules().int_scaling && whole.is(TypeKind::Quantity) &&
                           operands.size() > 1 && scales(1);
        const auto type_of = [&](size_t each) {
            const Type type = probe_.type_of(operands[each]);
            return mixes && type.is(TypeKind::Int) ? Type::quantity() : type;
        };
        Type left = type_of(0);
        for (size_t each = 1; each < place; ++each) {
            if (!left.is(TypeKind::Int) && scales(each))
                left = product_of(left, type_of(each),
                                  {lowered_[operands[each]].op == Operator::Divide ? -1 : 1, 1});
        }
        switch (lowered_[operands[place]].op) {
            case Operator::And:
            case Operator::Or: return Type::boolean();
            case Operator::Multiply: return left.is(TypeKind::Int) ? left : product_of(whole, left, {-1, 1});
            case Operator::Divide: return left.is(TypeKind::Int) ? left : product_of(left, whole, {-1, 1});
            case Operator::Add:
            case Operator::Subtract:
                if (!left.is(TypeKind::Datetime)) return left ? left : whole;
                return whole == prelude_quantity("Time") ? left : prelude_quantity("Time");
            default: return left;
        }
    }

    // A field, a param, or a bound.
    Type named(ExprId id) const {
        const ExprId outer = probe_.parent(id);
        if (lowered_[outer].form == Form::Bounded) {
            SideOutputs unused;
            return Resolver(probe_.decl(), {}, unused).type(lowered_.operand(outer, 0));
        }
        const Mention* name = probe_.mention(lowered_.operand(id, 0));
        if (name == nullptr) return {};
        return name->type || name->symbol.decl == nullptr ? name->type : name->symbol.decl->signature().type;
    }

    Expectation argument(ExprId call, size_t position) const {
        if (lowered_.head.kind == DeclKind::Index) {
            SideOutputs unused;
            const auto start =
                Resolver(probe_.decl(), {}, unused).fold(lowered_.operand(call, 0), Code::I007);
            return {start ? Type::quantity(start->dimension) : Type()};
        }
        const Mention* callee = probe_.mention(probe_.last_name(lowered_.operand(call, 0)));
        if (callee != nullptr && callee->symbol.kind == SymbolKind::Declaration) {
            const std::vector<Variant>& signature = callee->symbol.decl->signature().variants;
            return {!signature.empty() && position < signature[0].fields.size()
                        ? signature[0].fields[position]
                        : Type()};
        }
        const PreludeFunction* function =
            prelude_function(lowered_.name_of(lowered_.operand(call, 0)), probe_.module().rules());
        return function != nullptr ? builtin_argument(*function, call, position) : Expectation();
    }

    Expectation builtin_argument(const PreludeFunction& function, ExprId call, size_t position) const {
        const Type first = position > 0 ? probe_.type_of(lowered_.operand(call, 2)) : Type();
        const Type alike = first ? first : at(call).type;
        switch (function.builtin) {
            case Builtin::Abs:
            case Builtin::Min:
            case Builtin::Max: return {alike};
            case Builtin::Atan2: return {first};
            case Builtin::ToFloat: return {Type::integer()};
            case Builtin::Exp:
            case Builtin::ToInt: return {Type::quantity()};
            case Builtin::Sqrt: return {product_of(alike, alike, {})};
            case Builtin::Count:
            case Builtin::Argmin:
            case Builtin::Argmax: return {.collection = true};
            case Builtin::Scan: return position == 0 ? Expectation{.collection = true} : element(call, 1);
            case Builtin::Unfold: return element(call, 1);
            default: break;
        }
        switch (function.shape) {
            case Shape::Plain:
            case Shape::Plain2:
            case Shape::Rounding:
            case Shape::ToAngle:
            case Shape::FromDays: return {Type::quantity()};
            case Shape::Quotient: return {Type::integer()};
            case Shape::OfAngle: return {prelude_quantity("Angle")};
            case Shape::Same1:
            case Shape::Same2:
            case Shape::Same3: return {alike};
            case Shape::Aggregate: return {.type = alike, .collection = true};
            case Shape::Matrix: return {.collection = true};
            case Shape::Calendar:
            case Shape::Rescale:
            case Shape::ToDays: return {Type::datetime(TimeScale::UTC)};
            default: return {};
        }
    }

    const Probe& probe_;
    const LoweredDecl& lowered_;
};

Type unit_quantity(Resolver& resolver, ExprId name) {
    if (!resolver.lowered[name].is_name()) return {};
    if (const Entity unit = resolver.resolve(name, Space::Unit); unit.found())
        return unit.decl->signature(unit.env).type;
    const PreludeUnit* builtin = prelude_unit(resolver.lowered.name_of(name), resolver.rules);
    return builtin != nullptr ? Type::quantity(builtin->dimension) : Type();
}

}  // namespace

Expectation expectation(const Probe& probe, ExprId id) {
    return Guesser(probe).at(id);
}

Type expected_unit(const Probe& probe) {
    const LoweredDecl& lowered = probe.lowered();
    ExprId own = probe.name();
    while (lowered[probe.parent(own)].form == Form::Path || lowered[probe.parent(own)].form == Form::Factor)
        own = probe.parent(own);
    const Type whole = expectation(probe, own).type.scalar();
    if (!whole.is(TypeKind::Quantity) && !whole.is(TypeKind::Complex)) return {};

    SideOutputs unused;
    Resolver resolver(probe.decl(), {}, unused);
    Type wanted = Type::quantity(whole->dimension);
    for (const ExprId factor : lowered.operands(probe.parent(own))) {
        const Expr& expr = lowered[factor];
        const bool raised = expr.form == Form::Factor;
        const Rational exponent = raised ? Rational{expr.numerator(), expr.denominator()} : Rational{};
        if (factor == own) {
            const std::optional<Rational> root = Rational::of(exponent.denominator, exponent.numerator);
            return root ? product_of(Type::quantity(), wanted, *root) : Type();
        }
        wanted = product_of(wanted, unit_quantity(resolver, raised ? lowered.operand(factor, 0) : factor),
                            {-exponent.numerator, exponent.denominator});
    }
    return {};
}

}  // namespace graphcal::ide
