#include "analysis/semantics/resolve/signature.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analysis/semantics/resolve/definers.hpp"

namespace graphcal {
namespace {

void define_dimension(Resolver& resolver, Signature& result) {
    const LoweredDecl& lowered = resolver.lowered;
    if (const Substitution* bound = resolver.env.find(&resolver.decl)) {
        result.type = bound->type;
    } else if (lowered.value == no_expr) {
        result.type = Type::quantity(Dimension({lowered.head.name, &resolver.decl}));
    } else if (!report_circle(resolver, Code::D008)) {
        if (const std::optional<Dimension> dimension = resolver.dimension(lowered.value))
            result.type = Type::quantity(*dimension);
    }
    if (lowered.damaged) result.type = {};
    result.valid = static_cast<bool>(result.type);
}

// The dimension in a unit's declaration that an include has to bind; null if there is none.
Decl* required_base(Dimension dimension) {
    for (const Dimension::Factor& factor : dimension.factors()) {
        if (factor.base.decl != nullptr && factor.base.decl->head().required) return factor.base.decl;
    }
    return nullptr;
}

void check_base_unit(Resolver& resolver, Dimension dimension) {
    // A required dimension keeps its unit, whatever it is bound to.
    if (!resolver.env.empty() && required_base(resolver.decl.signature().type->dimension) != nullptr) return;
    const auto& factors = dimension.factors();
    Decl* base = factors.size() == 1 && factors[0].exponent == Rational{} ? factors[0].base.decl : nullptr;
    if (base == nullptr || !(base->head().base || base->head().required)) {
        resolver.report(Code::D036, resolver.lowered.type,
                        "only a `base dim` of your own takes a base unit; define this one by another unit");
        return;
    }
    for (Decl* other : resolver.module.members()) {
        if (other == &resolver.decl) return;
        if (other->head().kind != DeclKind::Unit || !other->head().base ||
            other->signature().type != Type::quantity(dimension))
            continue;
        resolver.report(
            Code::D036, resolver.lowered.name,
            fmt::format("this dimension has the base unit `{}` already", other->head().name.text()));
        return;
    }
}

// Zero if it is only known at run time; empty if it is wrong.
std::optional<double> unit_scale(Resolver& resolver, const Resolver::Unit& measure) {
    const LoweredDecl& lowered = resolver.lowered;
    const ExprId amount = lowered.operand(lowered.value, 0);
    const bool strictly_constant = lowered.head.constant && !resolver.rules.every_unit_is_constant;
    if (strictly_constant && measure.not_constant != no_expr) {
        resolver.report(Code::D018, measure.not_constant,
                        "a `const unit` can only be defined by constant units");
        return std::nullopt;
    }
    if (reads_values(lowered)) {
        if (!strictly_constant) return 0;
        resolver.report(Code::D017, amount,
                        "a `const unit` cannot read a value; declare it as a plain `unit`");
        return std::nullopt;
    }
    const std::optional<Resolver::Folded> folded = resolver.fold(amount, Code::D037);
    if (!folded) return std::nullopt;
    const double scale = folded->value * measure.display->scale;
    if (!folded->dimension.dimensionless()) {
        resolver.report(Code::D032, amount, "a unit's scale must be a plain number");
    } else if (!(folded->value > 0) || !std::isfinite(folded->value)) {
        resolver.report(Code::D037, amount, "a unit's scale must be positive and finite");
    } else if (!std::isfinite(scale) || scale == 0) {
        resolver.report(Code::D038, lowered.value, "this unit is too large or too small to represent");
    } else {
        return measure.run_time.empty() ? scale : 0;
    }
    return std::nullopt;
}

}  // namespace

bool reads_values(const LoweredDecl& unit) {
    return std::any_of(unit.exprs.begin(), unit.exprs.end(), [](const Expr& expr) {
        return expr.form == Form::Reference || expr.form == Form::DagCall;
    });
}

bool report_circle(Resolver& resolver, Code code) {
    Decl& decl = resolver.decl;
    // Every circle has a member that looks ahead in the text, and leaves the others without meaning.
    const std::vector<Decl*> direct = static_dependencies(decl, 1);
    if (std::all_of(direct.begin(), direct.end(),
                    [&](Decl* each) { return &each->file() == &decl.file() && each->precedes(decl); }))
        return false;
    constexpr size_t deepest = 100;
    const std::vector<Decl*> used = static_dependencies(decl, deepest);
    if (std::find(used.begin(), used.end(), &decl) == used.end()) {
        if (used.size() < deepest || static_dependencies(decl, deepest + 1).size() == used.size())
            return false;
        resolver.report(
            Code::P015, resolver.lowered.name,
            fmt::format(
                "this rests on a chain of more than {} definitions; declare each after those that it uses",
                deepest));
        return true;
    }
    // A circle is reported once, at its first member.
    std::vector<std::string> others;
    for (Decl* other : used) {
        const std::vector<Decl*> its_own = static_dependencies(*other, deepest);
        if (other == &resolver.decl ||
            std::find(its_own.begin(), its_own.end(), &resolver.decl) == its_own.end())
            continue;
        if (&other->file() == &resolver.decl.file() && other->precedes(resolver.decl)) return true;
        others.push_back(fmt::format("`{}`", other->head().name.text()));
    }
    resolver.report(code, resolver.lowered.name,
                    fmt::format("`{}` is defined in terms of itself{}{}", resolver.lowered.head.name.text(),
                                others.empty() ? "" : ", through ", fmt::join(others, ", ")));
    return true;
}

void define_unit(Resolver& resolver, Signature& result) {
    const LoweredDecl& lowered = resolver.lowered;
    const std::optional<Dimension> declared = resolver.dimension(lowered.type);
    resolver.in_public_signature = false;
    if (declared) result.type = Type::quantity(*declared);
    if (Decl* required =
            declared && !resolver.rules.units_of_required_dimensions ? required_base(*declared) : nullptr) {
        resolver
            .report(Code::D036, lowered.type,
                    fmt::format("`{}` is bound by an include, and takes its units from what it is bound to",
                                required->head().name.text()))
            .related.push_back({required, no_expr, "declared here"});
        return;
    }
    if (lowered.head.base) {
        if (declared && !resolver.rules.base_units_of_any_dimension) check_base_unit(resolver, *declared);
        result.scale = 1;
        result.valid = declared && !lowered.damaged;
        return;
    }
    if (report_circle(resolver, Code::D009)) return;
    const ExprId written = lowered.operand(lowered.value, 1);
    const std::optional<Resolver::Unit> measure = resolver.unit(written);
    if (!measure || !declared) return;
    const auto& factors = declared->factors();
    if (!resolver.rules.scaled_temperatures && factors.size() == 1 && factors[0].exponent == Rational{} &&
        factors[0].base == Dimension::Base{Name("Temperature")}) {
        resolver.report(
            Code::D014, lowered.name,
            "a temperature scale may need an offset, which a unit cannot have; convert with a formula");
    } else if (measure->dimension != *declared) {
        resolver
            .report(Code::D031, written,
                    fmt::format("`{}` is declared as {}, but this is {}", lowered.head.name.text(),
                                resolver.quoted(result.type),
                                resolver.quoted(Type::quantity(measure->dimension))))
            .related.push_back({nullptr, lowered.type, "declared here"});
    } else if (const std::optional<double> scale = unit_scale(resolver, *measure)) {
        result.scale = *scale;
        result.valid = !lowered.damaged;
    }
}

const Variant* Signature::variant(Name name) const {
    const auto found = std::find_if(variants.begin(), variants.end(),
                                    [&](const Variant& each) { return each.constructor->name == name; });
    return found != variants.end() ? &*found : nullptr;
}

bool operator==(const Signature& a, const Signature& b) {
    const bool same_axis = a.axis && b.axis ? *a.axis == *b.axis : a.axis == b.axis;
    return a.valid == b.valid && a.type == b.type && a.bounded == b.bounded && a.scale == b.scale &&
           same_axis && a.generics == b.generics && a.variants == b.variants && a.target == b.target &&
           a.plugin == b.plugin;
}

Signature define(Decl& decl, Env env) {
    Signature result;
    Resolver resolver(decl, env, result.side_outputs);
    const LoweredDecl& lowered = resolver.lowered;
    const Head& head = lowered.head;
    if (head.kind != DeclKind::Binding && (head.kind != DeclKind::Item || head.aliased))
        resolver.declare(lowered.name, {.decl = &decl});
    resolver.in_public_signature = head.visibility != Visibility::Private || head.kind == DeclKind::Param;
    if (head.required && head.kind != DeclKind::Param && head.visibility != Visibility::Bindable) {
        resolver.report(
            Code::V002, lowered.name,
            fmt::format("`{}` has no definition, so it must be `pub(bind)` for an include to give it one",
                        head.name.text()));
    }
    switch (head.kind) {
        case DeclKind::Param:
        case DeclKind::Node:
        case DeclKind::Const:
            result.type = resolver.type(lowered.type);
            result.bounded = resolver.bounds_of(lowered.type) != no_expr;
            result.valid = static_cast<bool>(result.type);
            break;
        case DeclKind::Dimension: define_dimension(resolver, result); break;
        case DeclKind::Unit: define_unit(resolver, result); break;
        case DeclKind::Index: define_index(resolver, result); break;
        case DeclKind::Type: define_type(resolver, result); break;
        case DeclKind::Plugin: define_plugin(resolver, result); break;
        case DeclKind::Function: define_function(resolver, result); break;
        case DeclKind::Import:
        case DeclKind::Include: define_module_use(resolver, result); break;
        case DeclKind::Item: define_item(resolver, result); break;
        case DeclKind::Binding: define_binding(resolver, result); break;
        default: result.valid = head.kind != DeclKind::None;
    }
    return result;
}

Type field_type(Type record, const Constructor& constructor, size_t field) {
    if (!record.is(TypeKind::Record)) return {};
    const Variant* variant = record->decl->signature(record->env).variant(constructor.name);
    return variant != nullptr && variant->constructor == &constructor ? variant->fields[field] : Type();
}

Type field_type(Type record, Name constructor, Name field) {
    if (!record.is(TypeKind::Record)) return {};
    const Variant* variant = record->decl->signature(record->env).variant(constructor);
    for (size_t each = 0; variant != nullptr && each < variant->fields.size(); ++each) {
        if (variant->constructor->fields[each] == field) return variant->fields[each];
    }
    return {};
}

}  // namespace graphcal
