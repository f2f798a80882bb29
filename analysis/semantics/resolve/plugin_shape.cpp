#include "analysis/semantics/resolve/plugin_shape.hpp"

#include "analysis/plugins/plugin_signature.hpp"

namespace graphcal {
namespace {

std::vector<PluginField> plugin_fields(Decl& function, const Variant& variant);

PluginType plugin_type(Decl& function, Type type) {
    PluginType result;
    for (const Axis axis : type.axes()) result.axes.push_back(axis.name.str());
    const Type element = type.scalar();
    if (element.is(TypeKind::Int)) {
        result.kind = PluginType::Kind::Int;
    } else if (element.is(TypeKind::Bool)) {
        result.kind = PluginType::Kind::Bool;
    } else if (element.is(TypeKind::Record)) {
        result.kind = PluginType::Kind::Record;
        result.fields = plugin_fields(function, element->decl->signature(element->env).variants.front());
    } else {
        for (const auto& [base, exponent] : element->dimension.factors())
            result.dimension.push_back({base.name.str(), base.decl == &function, exponent});
    }
    return result;
}

std::vector<PluginField> plugin_fields(Decl& function, const Variant& variant) {
    std::vector<PluginField> fields;
    for (const Name name : variant.constructor->fields)
        fields.push_back({name.str(), plugin_type(function, variant.fields[fields.size()])});
    return fields;
}

}  // namespace

std::string plugin_shape(Decl& function, const Signature& signature) {
    return PluginSignature{plugin_fields(function, signature.variants.front()),
                           plugin_type(function, signature.type)}
        .shape();
}

std::string plugin_path(Decl& plugin) {
    const LoweredDecl& lowered = plugin.lowered();
    return lowered[lowered.value].form == Form::String ? lowered[lowered.value].name().str() : "";
}

}  // namespace graphcal
