#include "analysis/semantics/resolve/plugin_shape.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace graphcal {
namespace {

/// Numbers the variables in the order in which they first stand in the signature.
class ShapeWriter {
public:
    explicit ShapeWriter(Decl& function) : function_(function) {}

    std::string write(Type type) {
        const std::string element = scalar(type.scalar());
        std::vector<std::string> axes;
        for (const Axis axis : type.axes()) axes.push_back(numbered('I', indexes_, axis.name));
        return axes.empty() ? element : fmt::format("{}[{}]", element, fmt::join(axes, ", "));
    }

private:
    static std::string numbered(char letter, std::vector<Name>& known, Name name) {
        if (std::find(known.begin(), known.end(), name) == known.end()) known.push_back(name);
        return fmt::format("{}{}", letter, std::find(known.begin(), known.end(), name) - known.begin() + 1);
    }

    std::string scalar(Type type) {
        if (type.is(TypeKind::Int)) return "Int";
        if (type.is(TypeKind::Bool)) return "Bool";
        if (type.is(TypeKind::Record)) return record(type->decl->signature(type->env).variants.front());
        std::vector<std::string> factors;
        for (const auto& [base, exponent] : type->dimension.factors()) {
            factors.push_back(base.decl == &function_ ? numbered('D', dimensions_, base.name)
                                                      : base.name.str());
            if (exponent != Rational{}) factors.back() += "^" + exponent.text();
        }
        std::sort(factors.begin(), factors.end());
        return factors.empty() ? "Dimensionless" : fmt::format("{}", fmt::join(factors, " * "));
    }

    std::string record(const Variant& variant) {
        std::vector<std::string> fields;
        for (const Name name : variant.constructor->fields)
            fields.push_back(fmt::format("{}: {}", name.text(), write(variant.fields[fields.size()])));
        return fmt::format("{{ {} }}", fmt::join(fields, ", "));
    }

    Decl& function_;
    std::vector<Name> dimensions_;
    std::vector<Name> indexes_;
};

}  // namespace

std::string plugin_shape(Decl& function, const Signature& signature) {
    ShapeWriter writer(function);
    std::vector<std::string> parameters;
    for (const Type each : signature.variants.front().fields) parameters.push_back(writer.write(each));
    return fmt::format("({}) -> {}", fmt::join(parameters, ", "), writer.write(signature.type));
}

std::string plugin_path(Decl& plugin) {
    const LoweredDecl& lowered = plugin.lowered();
    return lowered[lowered.value].form == Form::String ? lowered[lowered.value].name().str() : "";
}

}  // namespace graphcal
