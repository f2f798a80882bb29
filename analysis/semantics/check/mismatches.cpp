#include "analysis/semantics/check/mismatches.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "analysis/semantics/resolve/rewrites.hpp"
#include "analysis/semantics/resolve/values_as_units.hpp"
#include "analysis/semantics/text/type_text.hpp"

namespace graphcal {
namespace {

std::string complaint(Operator op, const std::string& left, const std::string& right) {
    switch (op) {
        case Operator::Add: return fmt::format("cannot add {} to {}", right, left);
        case Operator::Subtract: return fmt::format("cannot subtract {} from {}", right, left);
        case Operator::Multiply: return fmt::format("cannot multiply {} by {}", left, right);
        case Operator::Divide: return fmt::format("cannot divide {} by {}", left, right);
        case Operator::Remainder: return fmt::format("`%` takes two `Int`s, not {} and {}", left, right);
        case Operator::And:
        case Operator::Or:
            return fmt::format("`{}` takes two `Bool`s, not {} and {}", operator_text(op), left, right);
        default:
            return fmt::format("cannot compare {} with {}{}", left, right, left == right ? " by size" : "");
    }
}

// The value that a side reads, whole or in part and with either sign; null if it computes something.
Decl* value_behind(Resolver& resolver, const Side& side) {
    const LoweredDecl& lowered = resolver.lowered;
    ExprId id = side.through == no_expr ? side.at : no_expr;
    while (lowered[id].form == Form::Parentheses || lowered[id].form == Form::Negate ||
           lowered[id].form == Form::Subscript)
        id = lowered.operand(id, 0);
    if (lowered[id].form != Form::Reference) return nullptr;
    SideOutputs unused;
    const Entity value =
        Resolver(resolver.decl, resolver.env, unused).resolve(lowered.operand(id, 0), Space::Value);
    return value.found() && value.decl->head().is_value() ? value.decl : nullptr;
}

enum class Blame : std::uint8_t { Left, Right };

void report_pair(Resolver& resolver, Operator op, const Side& left, const Side& right, Blame blame) {
    const bool indexed = left.type.is(TypeKind::Indexed) || right.type.is(TypeKind::Indexed);
    const Side& blamed = blame == Blame::Left ? left : right;
    const Side& other = blame == Blame::Left ? right : left;
    ExprDiagnostic& diagnostic = resolver.report(
        indexed && is_comparison(op) && !resolver.rules.whole_value_comparison ? Code::D019 : Code::D001,
        blamed.at, complaint(op, side_text(resolver, left), side_text(resolver, right)));
    diagnostic.through = blamed.through;
    point_at(resolver, diagnostic, other);
    point_at(resolver, diagnostic, blamed);

    const Expr& written = resolver.lowered[blamed.through == no_expr ? blamed.at : no_expr];
    const bool scales = op == Operator::Multiply || op == Operator::Divide;
    const bool arithmetic = scales || is_additive(op) || is_comparison(op);
    const auto hides_a_value = [&](const Side& side, const Side& model) {
        return side.through == no_expr &&
               advise_on_unit_like_value(resolver, diagnostic, side.at, side.type, model.type);
    };
    if (arithmetic && !scales && !indexed && (hides_a_value(blamed, other) || hides_a_value(other, blamed)))
        return;
    if (op == Operator::Remainder && resolver.lowered[right.at].form == Form::Negate)
        diagnostic.message += "; a percentage is written as a fraction, such as `0.85`";
    if (indexed) {
        diagnostic.message += "; operators work on single values, so loop over the elements with `for`";
    } else if (!arithmetic || !takes_unit(other.type)) {
        return;
    } else if (!scales && !other.type->dimension.dimensionless()) {
        if (written.form == Form::Int || written.form == Form::Real)
            diagnostic.message += "; this number needs a unit";
    } else if (blamed.type.is(TypeKind::Int)) {
        offer_real(diagnostic, resolver.lowered, blamed);
    }
}

void report_terms(Resolver& resolver, std::span<const Side> terms, Type expected) {
    const Side* model = model_among(terms, expected);
    for (const Side& term : terms) {
        if (!term.type || term.type == model->type) continue;
        const bool before = &term < model;
        const Side& right = before ? *model : term;
        report_pair(resolver, resolver.lowered[right.at].op, before ? term : *model, right,
                    before ? Blame::Left : Blame::Right);
    }
}

}  // namespace

std::string declared_text(Resolver& resolver, Decl& declared, Type type) {
    std::string text = type_text(type, resolver.module);
    if (type.scalar().is(TypeKind::Quantity) && declared.head().is_value() &&
        &declared.module() == &resolver.module && declared.signature().type.scalar() == type.scalar()) {
        const LoweredDecl& lowered = declared.lowered();
        ExprId element = lowered.type;
        while (lowered[element].form == Form::Indexed || lowered[element].form == Form::Bounded)
            element = lowered.operand(element, 0);
        if (lowered[element].is_name()) text.replace(0, text.find('['), lowered.name_of(element).text());
    }
    return fmt::format("`{}`", text);
}

std::string side_text(Resolver& resolver, const Side& side) {
    Decl* value = value_behind(resolver, side);
    return value != nullptr ? declared_text(resolver, *value, side.type) : resolver.quoted(side.type);
}

void point_at(Resolver& resolver, ExprDiagnostic& diagnostic, const Side& side) {
    Decl* value = value_behind(resolver, side);
    const std::string text = side_text(resolver, side);
    if (value == nullptr || side.at != diagnostic.at)
        diagnostic.related.push_back({nullptr, side.at, "this is " + text, side.through});
    if (value != nullptr) {
        diagnostic.related.push_back(
            {value, no_expr,
             fmt::format("{} comes from the declaration of `{}`", text, value->head().name.text())});
    }
}

const Side* model_among(std::span<const Side> sides, Type expected) {
    std::map<Type, size_t> counts;
    for (const Side& side : sides) {
        if (side.type && side.type == expected) return &side;
        ++counts[side.type];
    }
    // A whole number among reals has most likely lost its decimal point.
    const auto weight = [&](const Side& side) {
        return std::tuple(side.type != Type(), counts[side.type], takes_unit(side.type));
    };
    return &*std::max_element(sides.begin(), sides.end(),
                              [&](const Side& a, const Side& b) { return weight(a) < weight(b); });
}

void report_operands(Resolver& resolver, std::span<const Side> sides, Type expected) {
    const Side& left = sides[0];
    const Side& right = sides[1];
    const Operator op = resolver.lowered[right.at].op;
    const bool logical = op == Operator::And || op == Operator::Or;
    const auto is_term = [](const Side& side) {
        return !side.type || takes_unit(side.type) || side.type.is(TypeKind::Int);
    };
    if (is_additive(op) && std::all_of(sides.begin(), sides.end(), is_term))
        return report_terms(resolver, sides, expected);
    if (left.type && right.type) {
        const bool lacks_point = left.type.is(TypeKind::Int) && takes_unit(right.type);
        const bool indexed = left.type.is(TypeKind::Indexed) && !right.type.is(TypeKind::Indexed);
        const bool left_is_wrong = logical ? !left.type.is(TypeKind::Bool) : lacks_point || indexed;
        report_pair(resolver, op, left, right, left_is_wrong ? Blame::Left : Blame::Right);
        return;
    }
    const Side& known = left.type ? left : right;
    if (logical && known.type && !known.type.is(TypeKind::Bool)) {
        resolver
            .report(
                Code::D001, known.at,
                fmt::format("`{}` takes two `Bool`s, not {}", operator_text(op), side_text(resolver, known)))
            .through = known.through;
    }
}

}  // namespace graphcal
