// Checks plots, figures and layers.

#include <fmt/format.h>

#include "analysis/model/declarations/interned.hpp"
#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/resolve/suggestions.hpp"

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

Typed Checker::check_plot(Body& body) {
    using Role = Body::PlotPart::Role;
    Constructor record{lowered.head.name};
    std::vector<std::uint32_t> codes;
    bool complete = true;
    const auto add = [&](Role role, ExprId named, const Typed& value) {
        body.plot_parts.push_back({role, lowered.name_of(named), lowered.operand(named, 1), value.type});
        record.fields.push_back(lowered.name_of(named));
        codes.push_back(value.code);
        complete = complete && value;
    };
    for (const ExprId field : lowered.operands(lowered.value)) {
        const ExprId value = lowered.operand(field, 1);
        if (lowered[value].form != Form::List) {
            add(Role::Property, field, check_property(field, false));
        } else if (lowered.name_of(field) == "plots") {
            check_plot_list(value);
        } else if (lowered.name_of(field) == "encode") {
            size_t place = 0;
            for (const Branch& channel : check_channels(value))
                add(Role::Channel, lowered.operand(value, place++), channel.value);
        } else {
            for (const ExprId property : lowered.operands(value))
                add(Role::MarkProperty, property, check_property(property, true));
        }
    }
    if (!complete) return {};
    return emitter_.emit_list(Type::opaque(&decl, lowered.head.name), Op::Construct, codes,
                              place_in(emitter_.program.constructors, intern(std::move(record))));
}

// Text is no value, so it only keeps its place, and is read from the syntax.
Typed Checker::plot_formula(ExprId id, const Expect& expect) {
    return lowered[id].form == Form::String ? emitter_.integer(Type::string(), 0) : check(id, expect);
}

Typed Checker::check_property(ExprId property, bool of_mark) {
    const ExprId value = lowered.operand(property, 1);
    takes_idle_conversions_ = true;
    const Typed result = plot_formula(value, {});
    takes_idle_conversions_ = false;
    const Type type = result.type;
    if (rules.free_plot_fields || !type) return result;
    const std::optional<PropertyType> wanted =
        property_type(lowered.name_of(property), lowered.head.kind, of_mark);
    if (!wanted) {
        report(Code::N011, lowered.operand(property, 0),
               fmt::format("a {} has no property {}", of_mark ? "mark" : kind_text(lowered.head.kind),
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
    return result;
}

std::vector<Checker::Branch> Checker::check_channels(ExprId encoding) {
    std::vector<Branch> channels;
    for (const ExprId channel : lowered.operands(encoding)) {
        const ExprId value = lowered.operand(channel, 1);
        channels.push_back({value, plot_formula(value, {.shown = true})});
    }
    if (rules.unaligned_channels || channels.empty()) return channels;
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
    return channels;
}

void Checker::check_plot_list(ExprId list) {
    std::vector<Name> seen;
    for (const ExprId name : lowered.operands(list)) {
        const Entity entity = resolve(name, Space::Value);
        if (entity.missing() || (entity.found() && !entity.decl->head().is_plot())) {
            suggest(report(Code::N012, name, fmt::format("unknown plot {}", quoted(name))), name,
                    names_of_kind(module, DeclKind::Plot));
        } else if (entity.found() && entity.decl->head().kind != DeclKind::Plot) {
            report(Code::N013, name,
                   fmt::format("{} is a {}, and only plots can be listed", quoted(name),
                               kind_text(entity.decl->head().kind)));
        } else if (!rules.free_plot_fields &&
                   std::count(seen.begin(), seen.end(), lowered.name_of(name)) > 0) {
            report(Code::N014, name, fmt::format("{} is listed twice", quoted(name)));
        }
        seen.push_back(lowered.name_of(name));
    }
}

}  // namespace graphcal
