#include "analysis/semantics/resolve/values_as_units.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/semantics/resolve/everyday_units.hpp"

namespace graphcal {
namespace {

Entity value_named(Resolver& resolver, ExprId name) {
    const Entity value =
        resolver.lowered[name].form == Form::Name
            ? lookup(resolver.module, resolver.env, Space::Value, resolver.lowered[name].name())
            : Entity{};
    return value.found() && value.decl != &resolver.decl && value.decl->head().is_value() ? value : Entity{};
}

// The quantity's parts come just before it.
bool lies_in_a_quantity(const LoweredDecl& lowered, ExprId name) {
    for (const ExprId id : lowered.ids_from(name)) {
        if (!lowered[id].is_name() && lowered[id].form != Form::Factor)
            return lowered[id].form == Form::Quantity;
    }
    return false;
}

/// Finds the fewest names at the end of one quantity that, as values, give a formula the right dimension.
class ValueFinder {
public:
    ValueFinder(Resolver& resolver, Dimension found, Dimension wanted)
        : resolver_(resolver), found_(found), wanted_(wanted) {}

    /// The dimension of `id` counts in that of the whole formula to this power.
    std::vector<ExprId> in(ExprId id, Rational power) const {
        const LoweredDecl& lowered = resolver_.lowered;
        const Form form = lowered[id].form;
        if (form == Form::Quantity) return in_quantity(id, power);
        if (form == Form::Call && lowered.name_of(lowered.operand(id, 0)) == "sqrt") power.denominator *= 2;
        if (power.denominator > most_roots) return {};
        for (const ExprId each : lowered.operands(id)) {
            const bool divides = form == Form::Chain && lowered[each].op == Operator::Divide;
            std::vector<ExprId> names =
                in(each, {divides ? -power.numerator : power.numerator, power.denominator});
            if (!names.empty()) return names;
        }
        return {};
    }

private:
    static constexpr std::int32_t most_roots = 8;

    std::vector<ExprId> in_quantity(ExprId quantity, Rational power) const {
        const LoweredDecl& lowered = resolver_.lowered;
        const auto factors = lowered.operands(quantity);
        std::optional<Dimension> result = found_;
        std::vector<ExprId> names;
        for (size_t each = factors.size(); each-- > 1 && result;) {
            const Expr& factor = lowered[factors[each]];
            const bool is_raised = factor.form == Form::Factor;
            names.insert(names.begin(), is_raised ? lowered.operand(factors[each], 0) : factors[each]);
            const Entity value = value_named(resolver_, names.front());
            const Type type = value.found() ? value.decl->signature(value.env).type : Type();
            if (!type.is(TypeKind::Quantity)) break;
            std::optional<Dimension> change =
                dimension_of_unit(lowered.name_of(names.front()), resolver_.module);
            if (change) change = type->dimension.times(*change, {-1, 1});
            if (change && is_raised) change = change->power({factor.numerator(), factor.denominator()});
            result = change ? result->times(*change, power) : std::nullopt;
            if (result == wanted_) return names;
        }
        return {};
    }

    Resolver& resolver_;
    Dimension found_;
    Dimension wanted_;
};

}  // namespace

bool advise_on_value_as_unit(Resolver& resolver, ExprDiagnostic& diagnostic, ExprId name) {
    if (!value_named(resolver, name).found() || !lies_in_a_quantity(resolver.lowered, name)) return false;
    const Name written = resolver.lowered.name_of(name);
    const UnitUse use = use_of_unit(resolver.decl, resolver.env, name);
    const std::optional<Dimension> usual = dimension_of_unit(written, resolver.module);
    if (usual && (usual == use.wanted || !use.follows_another)) return false;
    const std::string right = fmt::format("{}@{}", use.follows_another ? "" : "* ", written.text());
    diagnostic.message += fmt::format("; if the value is meant, write `{}`", right);
    diagnostic.fixes.push_back({fmt::format("Write `{}`", right), name, right});
    return true;
}

bool advise_on_unit_like_value(Resolver& resolver, ExprDiagnostic& diagnostic, ExprId formula, Type found,
                               Type wanted) {
    if (!found.scalar().is(TypeKind::Quantity) || !wanted.scalar().is(TypeKind::Quantity) ||
        found.scalar() == wanted.scalar())
        return false;
    const std::vector<ExprId> names =
        ValueFinder(resolver, found.scalar()->dimension, wanted.scalar()->dimension).in(formula, {});
    if (names.empty()) return false;
    ExprDiagnostic::Fix fix;
    std::vector<std::string_view> words;
    for (const ExprId name : names) {
        words.push_back(resolver.lowered.name_of(name).text());
        fix.edits.push_back({ExprDiagnostic::Edit::Kind::Before, name, "@"});
    }
    diagnostic.message += fmt::format(
        fmt::runtime(names.size() == 1 ? "; `{}` is read as a unit, and the value is `@{}`"
                                       : "; `{}` are read as units, and the values are `@{}`"),
        fmt::to_string(fmt::join(words, "` and `")), fmt::to_string(fmt::join(words, "` and `@")));
    fix.title = fmt::format("Write `@{}`", fmt::join(words, "` and `@"));
    diagnostic.fixes.push_back(std::move(fix));
    return true;
}

}  // namespace graphcal
