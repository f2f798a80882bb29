#include "analysis/types/type_text.hpp"

#include <fmt/format.h>

#include "analysis/types/prelude.hpp"
#include "analysis/workspace/decl.hpp"

namespace graphcal {
namespace {

struct NamedDimension {
    Name name;
    Dimension dimension;
};

// The module's own first, since those are its user's words.
std::vector<NamedDimension> dimensions_in_scope(Module& module) {
    std::vector<NamedDimension> all;
    for (Module* scope = &module; scope != nullptr; scope = scope->parent()) {
        for (Decl* member : scope->members()) {
            const Head& head = member->head();
            if (head.kind != DeclKind::Dimension && head.kind != DeclKind::Item) continue;
            const Entity entity = lookup(module, {}, Space::Dimension, head.name);
            const Type type = entity.found() ? entity.decl->definition(entity.env).type : Type();
            if (type && !type->dimension.dimensionless()) all.push_back({head.name, type->dimension});
        }
    }
    for (const PreludeDimension& entry : prelude_dimensions()) all.push_back({entry.name, entry.dimension});
    return all;
}

std::string dimension_text(Dimension dimension, Module& module) {
    const auto& factors = dimension.factors();
    if (factors.empty() || (factors.size() == 1 && factors[0].exponent == Rational{}))
        return base_dimensions_text(dimension);
    const std::vector<NamedDimension> named = dimensions_in_scope(module);
    for (const NamedDimension& candidate : named) {
        if (candidate.dimension == dimension) return candidate.name.str();
    }
    // One name and one base dimension read better than three exponents.
    for (const NamedDimension& candidate : named) {
        const std::optional<Dimension> rest = dimension.times(candidate.dimension, {-1, 1});
        if (factors.size() < 3 || !rest || rest->factors().size() != 1) continue;
        const Dimension::Factor& last = rest->factors()[0];
        if (last.exponent == Rational{} || last.exponent == Rational{-1, 1}) {
            return fmt::format("{} {} {}", candidate.name.text(), last.exponent.numerator > 0 ? '*' : '/',
                               last.base.name.text());
        }
    }
    return base_dimensions_text(dimension);
}

std::string record_text(Type type, Module& module) {
    std::vector<std::string> arguments;
    for (const GenericParameter& parameter : type->decl->definition().generics) {
        const Substitution* bound = type->env.find(type->decl, parameter.name);
        if (bound == nullptr) {
            arguments.push_back(parameter.name.str());
        } else if (parameter.sort == Sort::Nat && bound->type->axis.size != nullptr) {
            arguments.push_back(bound->type->axis.size->text());
        } else {
            arguments.push_back(parameter.sort == Sort::Index ? axis_text(bound->type->axis, module)
                                                              : type_text(bound->type, module));
        }
    }
    return arguments.empty() ? type->name.str()
                             : fmt::format("{}<{}>", type->name.text(), fmt::join(arguments, ", "));
}

}  // namespace

std::string base_dimensions_text(Dimension dimension) {
    std::string above;
    std::string below;
    const auto power = [](Name name, Rational exponent) {
        return exponent == Rational{} ? name.str() : fmt::format("{}^{}", name.text(), exponent.text());
    };
    for (const auto& [base, exponent] : dimension.factors()) {
        if (exponent.numerator > 0)
            above.append(above.empty() ? "" : " * ").append(power(base.name, exponent));
    }
    for (const auto& [base, exponent] : dimension.factors()) {
        if (exponent.numerator > 0) continue;
        if (above.empty()) {
            above = power(base.name, exponent);
        } else {
            below.append(" / ").append(power(base.name, {-exponent.numerator, exponent.denominator}));
        }
    }
    return above.empty() ? "Dimensionless" : above + below;
}

std::string axis_text(Axis axis, Module& module) {
    if (axis.size == nullptr) return axis.name.str();
    return module.rules().bare_sizes ? axis.size->text() : fmt::format("Fin({})", axis.size->text());
}

std::string type_text(Type type, Module& module) {
    switch (type->kind) {
        case TypeKind::Quantity: return dimension_text(type->dimension, module);
        case TypeKind::Complex: return fmt::format("Complex<{}>", dimension_text(type->dimension, module));
        case TypeKind::Int: return "Int";
        case TypeKind::Bool: return "Bool";
        case TypeKind::String: return "String";
        case TypeKind::Datetime:
            return type->scale == TimeScale::UTC
                       ? "Datetime"
                       : fmt::format("Datetime<{}>", time_scale_names[static_cast<size_t>(type->scale)]);
        case TypeKind::Key:
            return module.rules().keys_are_plain_values
                       ? axis_text(type->axis, module)
                       : fmt::format("Key<{}>", axis_text(type->axis, module));
        case TypeKind::Record: return record_text(type, module);
        case TypeKind::Opaque: return type->name.str();
        case TypeKind::Indexed: {
            std::vector<std::string> axes;
            for (const Axis axis : type.axes()) axes.push_back(axis_text(axis, module));
            return fmt::format("{}[{}]", type_text(type.scalar(), module), fmt::join(axes, ", "));
        }
        default: return "?";
    }
}

}  // namespace graphcal
