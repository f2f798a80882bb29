#include "analysis/semantics/resolve/everyday_units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/types/common_units.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

constexpr auto everyday_dimensions = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"Distance", "Length"},
    {"Duration", "Time"},
    {"Speed", "Velocity"},
    {"Stress", "Pressure"},
    {"Current", "ElectricCurrent"},
    {"Voltage", "Power / ElectricCurrent"},
    {"Charge", "ElectricCurrent * Time"},
    {"ElectricCharge", "ElectricCurrent * Time"},
    {"Resistance", "Power / ElectricCurrent^2"},
    {"Conductance", "ElectricCurrent^2 / Power"},
    {"Capacitance", "ElectricCurrent^2 * Time / Power"},
    {"Inductance", "Energy / ElectricCurrent^2"},
    {"MagneticFluxDensity", "Force / ElectricCurrent / Length"},
    {"Torque", "Force * Length"},
    {"Momentum", "Mass * Velocity"},
    {"Impulse", "Force * Time"},
    {"Density", "Mass / Volume"},
    {"MassFlow", "Mass / Time"},
    {"MassFlowRate", "Mass / Time"},
    {"VolumeFlow", "Volume / Time"},
    {"VolumeFlowRate", "Volume / Time"},
    {"AngularVelocity", "Angle / Time"},
    {"AngularAcceleration", "Angle / Time^2"},
    {"SpecificEnergy", "Energy / Mass"},
    {"Money", ""},
    {"Information", ""},
    {"DataRate", "Information / Time"},
});

// Any SI prefix goes with a coherent unit of the prelude, and with the gram.
std::optional<EverydayUnit> prefixed_builtin(std::string_view text, const EditionRules& rules) {
    constexpr std::string_view prefixes = "pnum kMGT";
    constexpr int smallest = -12;
    const size_t prefix = text.size() < 2 ? std::string_view::npos : prefixes.find(text.front());
    const PreludeUnit* base =
        prefix != std::string_view::npos ? prelude_unit(Name(text.substr(1)), rules) : nullptr;
    if (base == nullptr || (base->scale != 1 && base->name != "g") || base->name == "kg" || base->name == "K")
        return std::nullopt;
    return EverydayUnit{1, smallest + 3 * static_cast<int>(prefix), base->name.text()};
}

// An expression's identifier is higher than all inside it, and lower than all in the next operand.
ExprId operand_holding(const LoweredDecl& lowered, ExprId outer, ExprId inner) {
    constexpr size_t most_with_gaps = 8;
    const auto operands = lowered.operands(outer);
    const auto precedes = [&](ExprId each) { return each < inner; };
    const auto found = operands.size() <= most_with_gaps
                           ? std::find_if_not(operands.begin(), operands.end(), precedes)
                           : std::partition_point(operands.begin(), operands.end(), precedes);
    return found != operands.end() ? *found : no_expr;
}

bool passes_dimension_down(const LoweredDecl& lowered, ExprId outer, ExprId operand) {
    const auto operands = lowered.operands(outer);
    switch (lowered[outer].form) {
        case Form::Negate:
        case Form::Parentheses:
        case Form::Quantity:
        case Form::Convert:
        case Form::List:
        case Form::Arm:
        case Form::For:
        case Form::Map:
        case Form::Table:
        case Form::Section:
        case Form::Row: return true;
        case Form::If:
        case Form::Match: return operand != operands.front();
        case Form::Chain:
            return std::all_of(operands.begin() + 1, operands.end(), [&](ExprId each) {
                return lowered[each].op == Operator::Add || lowered[each].op == Operator::Subtract;
            });
        default: return false;
    }
}

Rational exponent_of_factor(const Expr& factor) {
    return factor.form == Form::Factor ? Rational{factor.numerator(), factor.denominator()} : Rational{};
}

// What `whole` leaves for one factor of a unit, after the others.
std::optional<Dimension> share_of_factor(Decl& decl, ExprId unit, ExprId own, Dimension whole) {
    const LoweredDecl& lowered = decl.lowered();
    std::optional<Dimension> rest = whole;
    for (const ExprId other : lowered.operands(unit)) {
        if (other == own) continue;
        const ExprId name = lowered[other].form == Form::Factor ? lowered.operand(other, 0) : other;
        const std::optional<Dimension> known = lowered[name].form == Form::Name
                                                   ? dimension_of_unit(lowered[name].name(), decl.module())
                                                   : std::nullopt;
        const Rational exponent = exponent_of_factor(lowered[other]);
        if (!rest || !known) return std::nullopt;
        rest = rest->times(*known, {-exponent.numerator, exponent.denominator});
    }
    const Rational exponent = exponent_of_factor(lowered[own]);
    const std::optional<Rational> root = Rational::of(exponent.denominator, exponent.numerator);
    return rest && root ? rest->power(*root) : std::nullopt;
}

}  // namespace

std::optional<EverydayUnit> everyday_unit(Name name, Module& module) {
    using Kind = CommonUnit::Kind;
    const std::optional<CommonUnit> entry = common_unit(name.text());
    if (!entry) return prefixed_builtin(name.text(), module.rules());
    if (entry->power_of_ten != 0 && (entry->kind == Kind::Base || has_unit(module, Name(entry->name))))
        return EverydayUnit{1, entry->power_of_ten, entry->name};
    if (entry->kind == Kind::Base) return EverydayUnit{.base_dimension = entry->meaning};
    if (entry->kind != Kind::Spelling) return EverydayUnit{entry->size, entry->power_of_ten, entry->meaning};

    std::string_view meant = entry->meaning;
    if (meant == "h" || meant == "hour") meant = module.rules().hour_as_h ? "h" : "hour";
    if (has_unit(module, Name(meant))) return EverydayUnit{.meaning = meant, .is_misspelt = true};
    const std::optional<EverydayUnit> same = everyday_unit(Name(meant), module);
    return same && !same->meaning.empty() ? same : EverydayUnit{.meaning = meant};
}

std::optional<std::string_view> everyday_dimension(Name name) {
    for (const auto& [known, definition] : everyday_dimensions) {
        if (name == known) return definition;
    }
    return std::nullopt;
}

std::vector<NamePower> name_powers(std::string_view product) {
    std::vector<NamePower> powers;
    std::int32_t sign = 1;
    for (Token token = next_token(product, 0); token.kind != TokenKind::End;
         token = next_token(product, token.span.end)) {
        if (token.kind == TokenKind::Word) powers.push_back({Name(token.text), {sign, 1}});
        if (token.kind == TokenKind::Number && !powers.empty())
            powers.back().exponent.numerator *= token.text.front() - '0';
        if (token.is("*") || token.is("/")) sign = token.is("/") ? -1 : 1;
    }
    return powers;
}

bool has_unit(Module& module, Name name) {
    return lookup(module, {}, Space::Unit, name).found() || prelude_unit(name, module.rules()) != nullptr;
}

std::optional<Dimension> dimension_of_unit(const Entity& unit) {
    SideOutputs unused;
    return Resolver(*unit.decl, unit.env, unused).dimension(unit.decl->lowered().type);
}

std::optional<Dimension> dimension_of_unit(Name name, Module& module) {
    if (const Entity own = lookup(module, {}, Space::Unit, name); own.found()) return dimension_of_unit(own);
    if (const PreludeUnit* builtin = prelude_unit(name, module.rules())) return builtin->dimension;
    const std::optional<EverydayUnit> everyday = everyday_unit(name, module);
    if (!everyday || everyday->meaning.empty()) return std::nullopt;
    std::optional<Dimension> product = Dimension();
    for (const auto& [factor, exponent] : name_powers(everyday->meaning)) {
        const std::optional<Dimension> part = dimension_of_unit(factor, module);
        product = product && part ? product->times(*part, exponent) : std::nullopt;
    }
    return product;
}

UnitUse use_of_unit(Decl& decl, Env env, ExprId name) {
    const LoweredDecl& lowered = decl.lowered();
    for (const ExprId root : {lowered.value, lowered.type}) {
        bool has_declared_dimension = root == lowered.value;
        ExprId unit = no_expr;
        ExprId factor = root;
        while (factor != no_expr && !lowered[factor].is_name() && lowered[factor].form != Form::Factor) {
            unit = std::exchange(factor, operand_holding(lowered, factor, name));
            has_declared_dimension = has_declared_dimension && passes_dimension_down(lowered, unit, factor);
        }
        ExprId inner = factor;
        while (name < inner) inner = operand_holding(lowered, inner, name);
        if (inner != name || unit == no_expr) continue;

        const Rational exponent = exponent_of_factor(lowered[factor]);
        UnitUse use{.is_raised = exponent != Rational{} && exponent != Rational{-1, 1},
                    .follows_another = factor != lowered.operand(unit, 0)};
        const Type declared =
            has_declared_dimension && lowered.head.is_value() ? decl.signature(env).type.scalar() : Type();
        if (declared.is(TypeKind::Quantity))
            use.wanted = share_of_factor(decl, unit, factor, declared->dimension);
        return use;
    }
    return {};
}

std::string doubt_about_unit(Decl& decl, ExprId name, const UnitUse& use) {
    Module& module = decl.module();
    const Name written = decl.lowered().name_of(name);
    const std::optional<Dimension> own = dimension_of_unit(written, module);
    if (own && use.wanted == own) return {};
    if (lookup(module, {}, Space::Value, written).found() && use.follows_another)
        return fmt::format("if the value is meant, write `@{}`", written.text());
    const std::optional<CommonUnit> entry = common_unit(written.text());
    if (use.is_raised && entry && entry->kind == CommonUnit::Kind::Spelling &&
        name_powers(entry->meaning).size() > 1)
        return fmt::format("write `{}`, so that it is plain what the exponent belongs to", entry->meaning);
    if (!own || !use.wanted) return {};
    return fmt::format("it usually measures `{}`, but `{}` is expected here",
                       type_text(Type::quantity(*own), module),
                       type_text(Type::quantity(*use.wanted), module));
}

}  // namespace graphcal
