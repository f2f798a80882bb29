// Checks plots, figures and layers.

#include <fmt/format.h>

#include "analysis/types/checker.hpp"

namespace graphcal {
namespace {

enum class PropertyType : std::uint8_t { Text, Number, Flag };

std::optional<PropertyType> property_type(Name name, DeclKind kind, bool of_mark) {
    if (of_mark) {
        if (name == "stroke_width" || name == "opacity" || name == "size") return PropertyType::Number;
        if (name == "filled") return PropertyType::Flag;
        return name == "color" || name == "interpolate" ? std::optional(PropertyType::Text) : std::nullopt;
    }
    if (name == "title" || (kind == DeclKind::Plot && (name == "x_label" || name == "y_label")))
        return PropertyType::Text;
    return kind != DeclKind::Figure && (name == "width" || name == "height")
               ? std::optional(PropertyType::Number)
               : std::nullopt;
}

}  // namespace

void Checker::check_plot() {
    for (const ExprId field : syntax.operands(syntax.value)) {
        const ExprId value = syntax.operand(field, 1);
        if (syntax[value].form != Form::List) {
            check_property(field, false);
        } else if (syntax.name_of(field) == "plots") {
            check_plot_list(value);
        } else if (syntax.name_of(field) == "encode") {
            check_channels(value);
        } else {
            for (const ExprId property : syntax.operands(value)) check_property(property, true);
        }
    }
}

void Checker::check_property(ExprId property, bool of_mark) {
    const ExprId value = syntax.operand(property, 1);
    const Type type = syntax[value].form == Form::String ? Type::string() : check(value).type;
    if (rules.loose_plots || !type) return;
    const std::optional<PropertyType> wanted =
        property_type(syntax.name_of(property), syntax.head.kind, of_mark);
    if (!wanted) {
        report(Code::N011, syntax.operand(property, 0),
               fmt::format("a {} has no property {}", of_mark ? "mark" : kind_text(syntax.head.kind),
                           quoted(property)));
    } else if (wanted == PropertyType::Number && type.is(TypeKind::Quantity)) {
        if (type != Type::quantity())
            report(Code::D016, value,
                   fmt::format("{} is a plain number, not {}", quoted(property), quoted(type)));
    } else if (!type.is(wanted == PropertyType::Text   ? TypeKind::String
                        : wanted == PropertyType::Flag ? TypeKind::Bool
                                                       : TypeKind::Int)) {
        report(Code::D015, value,
               fmt::format("{} is {}, not {}", quoted(property),
                           wanted == PropertyType::Text   ? "text in quotes"
                           : wanted == PropertyType::Flag ? "a `Bool`"
                                                          : "a number",
                           quoted(type)));
    }
}

void Checker::check_channels(ExprId encoding) {
    std::vector<Branch> channels;
    for (const ExprId channel : syntax.operands(encoding)) {
        const ExprId value = syntax.operand(channel, 1);
        channels.push_back({value, syntax[value].form == Form::String ? Typed{Type::string()}
                                                                      : check(value, {.shown = true})});
    }
    if (rules.loose_plots || channels.empty()) return;
    // Every channel is spread over the axes of the one that has most.
    const Type widest =
        std::max_element(channels.begin(), channels.end(), [](const Branch& a, const Branch& b) {
            return a.value.type.axes().size() < b.value.type.axes().size();
        })->value.type;
    const std::vector<Axis> all = widest.axes();
    for (const auto& [at, value] : channels) {
        const Type element = value.type.scalar();
        const std::vector<Axis> axes = value.type.axes();
        if (element.is(TypeKind::Record) || element.is(TypeKind::Opaque) || element.is(TypeKind::Complex)) {
            report(Code::D033, at, fmt::format("{} cannot be plotted", quoted(element)));
        } else if (!std::all_of(axes.begin(), axes.end(),
                                [&](Axis axis) { return std::count(all.begin(), all.end(), axis) > 0; })) {
            report(Code::D034, at,
                   fmt::format("this is {}, which does not share the axes of {}", quoted(value.type),
                               quoted(widest)));
        }
    }
}

void Checker::check_plot_list(ExprId list) {
    std::vector<Name> seen;
    for (const ExprId name : syntax.operands(list)) {
        const Entity entity = resolve(name, Space::Value);
        if (entity.missing() || (entity.found() && !entity.decl->head().is_plot())) {
            report(Code::N012, name, fmt::format("unknown plot {}", quoted(name)));
        } else if (entity.found() && entity.decl->head().kind != DeclKind::Plot) {
            report(Code::N013, name,
                   fmt::format("{} is a {}, and only plots can be listed", quoted(name),
                               kind_text(entity.decl->head().kind)));
        } else if (!rules.loose_plots && std::count(seen.begin(), seen.end(), syntax.name_of(name)) > 0) {
            report(Code::N014, name, fmt::format("{} is listed twice", quoted(name)));
        }
        seen.push_back(syntax.name_of(name));
    }
}

}  // namespace graphcal
