#include "analysis/semantics/text/type_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/semantics/database/dimensions_key.hpp"
#include "analysis/semantics/database/module.hpp"
#include "analysis/semantics/text/dimension_text.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {
namespace {

struct NamedDimension {
    Name name;
    Dimension dimension;
};

// The module's own names come first, since its author chose them.
std::vector<NamedDimension> dimensions_in_scope(Module& module) {
    std::vector<NamedDimension> all;
    for (Module* scope = &module; scope != nullptr; scope = scope->parent()) {
        for (const Module::Entry& entry : scope->named(dimensions_key())) {
            const Head& head = entry.decl->head();
            const Entity entity = lookup(module, {}, Space::Dimension, head.name);
            const Type type = entity.found() ? entity.decl->signature(entity.env).type : Type();
            if (type && !type->dimension.dimensionless()) all.push_back({head.name, type->dimension});
        }
    }
    for (const PreludeDimension& entry : prelude_dimensions()) {
        const bool hidden = module.rules().builtins_can_be_redeclared &&
                            (lookup(module, {}, Space::Dimension, entry.name).found() ||
                             lookup(module, {}, Space::Type, entry.name).found());
        if (!hidden) all.push_back({entry.name, entry.dimension});
    }
    return all;
}

/// Whether a name is written as its declaration has it, or as the module has to write it.
enum class Spelling : std::uint8_t { AsDeclared, AsInScope };

class TypeSpeller {
public:
    TypeSpeller(Module& module, Spelling spelling)
        : module_(module), rules_(module.rules()), spelling_(spelling) {}

    std::string of_type(Type type) {
        switch (type->kind) {
            case TypeKind::Quantity: return of_dimension(type->dimension);
            case TypeKind::Complex: return fmt::format("Complex<{}>", of_dimension(type->dimension));
            case TypeKind::Int: return "Int";
            case TypeKind::Bool: return "Bool";
            case TypeKind::Datetime:
                return type->scale == TimeScale::UTC
                           ? "Datetime"
                           : fmt::format("Datetime<{}>", time_scale_names[static_cast<size_t>(type->scale)]);
            case TypeKind::Key:
                return rules_.index_is_a_type ? of_axis(type->axis)
                                              : fmt::format("Key<{}>", of_axis(type->axis));
            case TypeKind::Record: return of_record(type);
            case TypeKind::Opaque: return of_name(Space::Type, type->decl, type->name);
            case TypeKind::Indexed: {
                std::vector<std::string> axes;
                for (const Axis axis : type.axes()) axes.push_back(of_axis(axis));
                return fmt::format("{}[{}]", of_type(type.scalar()), fmt::join(axes, ", "));
            }
            default: writable = false; return type.is(TypeKind::String) ? "String" : "?";
        }
    }

    std::string of_axis(Axis axis) {
        if (axis.size == nullptr) return of_name(Space::Index, axis.decl, axis.name);
        return rules_.bare_sizes ? axis.size->text() : fmt::format("Fin({})", axis.size->text());
    }

    bool writable = true;

private:
    std::string of_name(Space space, Decl* decl, Name name) {
        if (spelling_ == Spelling::AsDeclared || decl == nullptr) return name.str();
        const std::optional<std::string> written = written_name(space, *decl, name, module_);
        writable = writable && written;
        return written.value_or(name.str());
    }

    std::string of_base(Dimension::Base base) { return of_name(Space::Dimension, base.decl, base.name); }

    std::string of_dimension(Dimension dimension) {
        const auto& factors = dimension.factors();
        const bool simple = factors.empty() || (factors.size() == 1 && factors[0].exponent == Rational{});
        const std::vector<NamedDimension> named =
            simple ? std::vector<NamedDimension>() : dimensions_in_scope(module_);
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
                                   of_base(last.base));
            }
        }
        for (const Dimension::Factor& factor : factors)
            writable = writable && (factor.exponent.denominator == 1 || !rules_.whole_unit_exponents);
        return product_text(dimension, ProductStyle::Source,
                            [&](Dimension::Base base) { return of_base(base); });
    }

    std::string of_record(Type type) {
        std::vector<std::string> arguments;
        for (const GenericParameter& parameter : type->decl->signature().generics) {
            const Substitution* bound = type->env.find(type->decl, parameter.name);
            if (bound == nullptr) {
                arguments.push_back(parameter.name.str());
            } else if (parameter.sort == Sort::Nat && bound->type->axis.size != nullptr) {
                arguments.push_back(bound->type->axis.size->text());
            } else {
                arguments.push_back(parameter.sort == Sort::Index ? of_axis(bound->type->axis)
                                                                  : of_type(bound->type));
            }
        }
        const std::string name = of_name(Space::Type, type->decl, type->name);
        return arguments.empty() ? name : fmt::format("{}<{}>", name, fmt::join(arguments, ", "));
    }

    Module& module_;
    const EditionRules& rules_;
    Spelling spelling_;
};

}  // namespace

std::string base_dimensions_text(Dimension dimension) {
    return product_text(dimension, ProductStyle::Source,
                        [](Dimension::Base base) { return base.name.str(); });
}

std::string axis_text(Axis axis, Module& module) {
    return TypeSpeller(module, Spelling::AsDeclared).of_axis(axis);
}

std::string type_text(Type type, Module& module) {
    return TypeSpeller(module, Spelling::AsDeclared).of_type(type);
}

std::optional<std::string> written_name(Space space, Decl& decl, Name name, Module& module) {
    const auto is_it = [&](const Entity& found) {
        return found.found() && found.decl == &decl && found.name == name;
    };
    if (is_it(lookup(module, {}, space, name))) return name.str();
    for (Module* scope = &module; scope != nullptr; scope = scope->parent()) {
        for (const Module::Entry& use : scope->named({})) {
            for (Decl* part : use.decl->parts()) {
                if (is_it(lookup(module, {}, space, part->head().name))) return part->head().name.str();
            }
            const Name alias = use.decl->head().name;
            if (is_it(lookup_member(lookup(module, {}, Space::Alias, alias), space, name)))
                return fmt::format("{}{}{}", alias.text(),
                                   module.rules().dotted_members ? "." : "::", name.text());
        }
    }
    return std::nullopt;
}

std::optional<std::string> written_type(Type type, Module& module) {
    TypeSpeller speller(module, Spelling::AsInScope);
    std::string text = speller.of_type(type);
    return speller.writable ? std::optional(std::move(text)) : std::nullopt;
}

std::string label_text(Axis axis, Name label, Module& module) {
    return fmt::format("{}{}{}", TypeSpeller(module, Spelling::AsInScope).of_axis(axis),
                       module.rules().dotted_labels ? '.' : '#', label.text());
}

}  // namespace graphcal
