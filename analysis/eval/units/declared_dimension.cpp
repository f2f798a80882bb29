#include "analysis/eval/units/declared_dimension.hpp"

#include <algorithm>
#include <cctype>

#include "analysis/model/declarations/interned.hpp"
#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {
namespace {

/// Definitions that lie deeper are taken as their exponents.
constexpr int deepest_definition = 6;

bool name_holds(Name name, std::initializer_list<std::string_view> words) {
    std::string lower = name.str();
    for (char& letter : lower) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    return std::any_of(words.begin(), words.end(),
                       [&](std::string_view word) { return lower.find(word) != std::string::npos; });
}

bool is_named_as_angular(Name name) {
    return name_holds(name, {"omega", "angular"});
}

bool is_lookalike(const DeclaredDimension& declared) {
    const auto is = [&](std::string_view name) { return declared.dimension == builtin_dimension(name); };
    const auto is_made_of = [&](std::string_view name) {
        return std::any_of(declared.terms.begin(), declared.terms.end(), [&](const auto& term) {
            return term.dimension->dimension == builtin_dimension(name);
        });
    };
    if (is("Energy") && declared.is_named_as_torque()) return true;
    if (is("Energy") && name_holds(declared.name, {"energy", "work", "heat"})) return false;
    if (is("Frequency") && is_named_as_angular(declared.name)) return true;
    if (is("Frequency") && name_holds(declared.name, {"freq", "bandwidth"})) return false;
    if (declared.original() != nullptr) return declared.original()->lookalike;
    return is("Frequency") || (is("Energy") && is_made_of("Force")) ||
           (is("Pressure") && is_made_of("Energy"));
}

const DeclaredDimension* completed(DeclaredDimension declared) {
    declared.lookalike = is_lookalike(declared);
    return intern(std::move(declared));
}

class DimensionReader {
public:
    DimensionReader(Decl& decl, Env env, int depth = 0)
        : resolver_(decl, env, unused_), lowered_(decl.lowered()), depth_(depth) {}

    const DeclaredDimension* of_type(ExprId id) {
        const Form form = lowered_[id].form;
        if (form == Form::Indexed || form == Form::Bounded) return of_type(lowered_.operand(id, 0));
        if (form == Form::Generic) return of_type(lowered_.operand(id, 1));
        return of_dimension(id);
    }

private:
    const DeclaredDimension* of_dimension(ExprId id) {
        if (lowered_[id].is_name()) return of_name(id);
        DeclaredDimension formula;
        if (!add_terms(formula, id, {})) return nullptr;
        return formula.original() != nullptr ? formula.original() : completed(std::move(formula));
    }

    const DeclaredDimension* of_name(ExprId id) {
        const Entity entity = resolver_.resolve(id, Space::Dimension);
        if (!entity.found()) {
            const PreludeDimension* builtin = prelude_dimension(lowered_.name_of(id));
            return builtin != nullptr ? declared_builtin(builtin->dimension) : nullptr;
        }
        const Type type = entity.decl->signature(entity.env).type;
        if (!type) return nullptr;
        DeclaredDimension named{entity.name, type->dimension};
        const DeclaredDimension* definition = depth_ < deepest_definition
                                                  ? DimensionReader(*entity.decl, entity.env, depth_ + 1)
                                                        .of_dimension(entity.decl->lowered().value)
                                                  : nullptr;
        // An include may have bound it to another.
        if (definition != nullptr && definition->dimension == named.dimension)
            named.terms =
                definition->name ? std::vector<DeclaredDimension::Term>{{definition}} : definition->terms;
        return completed(std::move(named));
    }

    bool add_terms(DeclaredDimension& formula, ExprId id, Rational power) {
        const Expr& expr = lowered_[id];
        const auto operands = lowered_.operands(id);
        const auto add_raised = [&](ExprId part, std::optional<Rational> by) {
            const std::optional<Rational> total = by ? power.times(*by) : std::nullopt;
            return total && add_terms(formula, part, *total);
        };
        switch (expr.form) {
            case Form::Parentheses: return add_terms(formula, operands[0], power);
            case Form::Factor: return add_raised(operands[0], Rational{expr.numerator(), expr.denominator()});
            case Form::Power: return add_raised(operands[0], resolver_.exact_exponent(operands[1]));
            case Form::Chain:
                return std::all_of(operands.begin(), operands.end(), [&](ExprId part) {
                    const bool divides = part != operands[0] && lowered_[part].op == Operator::Divide;
                    return add_raised(part, Rational{divides ? -1 : 1, 1});
                });
            default: break;
        }
        const DeclaredDimension* term = expr.is_name() ? of_name(id) : nullptr;
        const auto product = term != nullptr ? formula.dimension.times(term->dimension, power) : std::nullopt;
        if (!product) return false;
        formula.dimension = *product;
        if (!term->dimension.dimensionless()) formula.terms.push_back({term, power});
        return true;
    }

    SideOutputs unused_;
    Resolver resolver_;
    const LoweredDecl& lowered_;
    int depth_;
};

const DeclaredDimension* read_type(Decl& decl, Env env, ExprId written, Type type) {
    const Type element = type.scalar();
    if (!element.is(TypeKind::Quantity) && !element.is(TypeKind::Complex)) return nullptr;
    const DeclaredDimension* declared = DimensionReader(decl, env).of_type(written);
    return declared != nullptr && declared->dimension == element->dimension ? declared : nullptr;
}

}  // namespace

bool DeclaredDimension::is_named_as_torque() const {
    return name_holds(name, {"torque", "moment", "couple"});
}

Dimension builtin_dimension(std::string_view name) {
    return prelude_dimension(Name(name))->dimension;
}

const DeclaredDimension* declared_builtin(Dimension dimension) {
    static const std::vector<const DeclaredDimension*> all = [] {
        std::vector<const DeclaredDimension*> made;
        for (const PreludeDimension& each : prelude_dimensions())
            made.push_back(intern(DeclaredDimension{each.name, each.dimension}));
        return made;
    }();
    const auto found =
        std::find_if(all.begin(), all.end(), [&](const auto* each) { return each->dimension == dimension; });
    return found != all.end() ? *found : nullptr;
}

const DeclaredDimension* declared_dimension(Decl& decl, Env env) {
    const DeclaredDimension* declared = read_type(decl, env, decl.lowered().type, decl.signature(env).type);
    // An angular frequency is often declared as a `Frequency`, but would read as wrong in `Hz`.
    static const Dimension frequency = builtin_dimension("Frequency");
    if (declared != nullptr && declared->dimension == frequency && is_named_as_angular(decl.head().name))
        return intern(DeclaredDimension{.dimension = declared->dimension, .lookalike = true});
    return declared;
}

const DeclaredDimension* declared_dimension(Type record, Name constructor, Name field) {
    const Variant* variant =
        record.is(TypeKind::Record) ? record->decl->signature(record->env).variant(constructor) : nullptr;
    if (variant == nullptr) return nullptr;
    const std::vector<Name>& names = variant->constructor->fields;
    const size_t place = std::find(names.begin(), names.end(), field) - names.begin();
    const LoweredDecl& lowered = record->decl->lowered();
    for (const ExprId each : lowered.operands(lowered.value)) {
        if (lowered.name_of(each) != constructor || place == names.size()) continue;
        const ExprId written = lowered.operand(lowered.operand(lowered.operand(each, 1), place), 1);
        return read_type(*record->decl, record->env, written, variant->fields[place]);
    }
    return nullptr;
}

}  // namespace graphcal
