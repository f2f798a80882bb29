#include "analysis/semantics/check/declarations/plots.hpp"

#include <fmt/format.h>

#include "analysis/model/declarations/interned.hpp"
#include "analysis/semantics/resolve/suggestions.hpp"

namespace graphcal {
namespace {

using Role = Body::PlotPart::Role;

enum class PropertyType : std::uint8_t { Text, Number, Flag };

std::optional<PropertyType> property_type(Name name, DeclKind kind, Role role) {
    if (role == Role::MarkProperty) {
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

// Text is no value, so it only keeps its place in the record, and is read from the syntax.
Typed text_placeholder(Emitter& emitter) {
    return emitter.integer(Type::string(), 0);
}

Typed check_property(Checker& checker, ExprId property, Role role) {
    const LoweredDecl& lowered = checker.lowered;
    const ExprId value = lowered.operand(property, 1);
    const Typed result = lowered[value].form == Form::String ? text_placeholder(checker.emitter())
                                                             : checker.check_allowing_idle_conversions(value);
    const Type type = result.type;
    if (checker.rules.free_plot_fields || !type) return result;
    const std::optional<PropertyType> wanted =
        property_type(lowered.name_of(property), lowered.head.kind, role);
    if (!wanted) {
        checker.report(Code::N011, lowered.operand(property, 0),
                       fmt::format("a {} has no property {}",
                                   role == Role::MarkProperty ? "mark" : kind_text(lowered.head.kind),
                                   checker.quoted(property)));
    } else if (wanted == PropertyType::Number && type.is(TypeKind::Quantity)) {
        if (type != Type::quantity())
            checker.report(
                Code::D016, value,
                fmt::format("{} is a plain number, not {}", checker.quoted(property), checker.quoted(type)));
    } else if (!type.is(wanted == PropertyType::Text   ? TypeKind::String
                        : wanted == PropertyType::Flag ? TypeKind::Bool
                                                       : TypeKind::Int)) {
        checker.report(Code::D015, value,
                       fmt::format("{} is {}, not {}", checker.quoted(property),
                                   wanted == PropertyType::Text   ? "text in quotes"
                                   : wanted == PropertyType::Flag ? "a `Bool`"
                                                                  : "a number",
                                   checker.quoted(type)));
    }
    return result;
}

std::vector<Typed> check_channels(Checker& checker, ExprId encoding) {
    const LoweredDecl& lowered = checker.lowered;
    std::vector<Typed> channels;
    for (const ExprId channel : lowered.operands(encoding)) {
        const ExprId value = lowered.operand(channel, 1);
        channels.push_back(lowered[value].form == Form::String
                               ? text_placeholder(checker.emitter())
                               : checker.check(value, {.keeps_display_unit = true}));
    }
    // One without a type may be the widest.
    if (checker.rules.unaligned_channels || channels.empty() ||
        std::any_of(channels.begin(), channels.end(), [](const Typed& each) { return !each.type; }))
        return channels;
    // Every channel is spread over the axes of the one that has most.
    const Type widest =
        std::max_element(channels.begin(), channels.end(), [](const Typed& a, const Typed& b) {
            return a.type.axes().size() < b.type.axes().size();
        })->type;
    const std::vector<Axis> all = widest.axes();
    for (size_t i = 0; i < channels.size(); ++i) {
        const Typed& value = channels[i];
        const ExprId at = lowered.operand(lowered.operand(encoding, i), 1);
        const Type element = value.type.scalar();
        const std::vector<Axis> axes = value.type.axes();
        if (element.is(TypeKind::Record) || element.is(TypeKind::Opaque) || element.is(TypeKind::Complex)) {
            checker.report(Code::D033, at, fmt::format("{} cannot be plotted", checker.quoted(element)));
        } else if (!std::all_of(axes.begin(), axes.end(),
                                [&](Axis along) { return std::count(all.begin(), all.end(), along) > 0; })) {
            checker.report(Code::D034, at,
                           fmt::format("this is {}, which does not share the axes of {}",
                                       checker.quoted(value.type), checker.quoted(widest)));
        }
    }
    return channels;
}

void check_plot_list(Resolver& resolver, ExprId list) {
    const LoweredDecl& lowered = resolver.lowered;
    std::vector<Name> seen;
    for (const ExprId name : lowered.operands(list)) {
        const Entity entity = resolver.resolve(name, Space::Value);
        if (entity.missing() || (entity.found() && !entity.decl->head().is_plot())) {
            resolver.suggest(
                resolver.report(Code::N012, name, fmt::format("unknown plot {}", resolver.quoted(name))),
                name, nearest_members(lowered.name_of(name), resolver.module, DeclKind::Plot));
        } else if (entity.found() && entity.decl->head().kind != DeclKind::Plot) {
            resolver.report(Code::N013, name,
                            fmt::format("{} is a {}, and only plots can be listed", resolver.quoted(name),
                                        kind_text(entity.decl->head().kind)));
        } else if (!resolver.rules.free_plot_fields &&
                   std::count(seen.begin(), seen.end(), lowered.name_of(name)) > 0) {
            resolver.report(Code::N014, name, fmt::format("{} is listed twice", resolver.quoted(name)));
        }
        seen.push_back(lowered.name_of(name));
    }
}

}  // namespace

Typed check_plot(Checker& checker, Body& body) {
    const LoweredDecl& lowered = checker.lowered;

    Constructor record{lowered.head.name};
    std::vector<InstructionId> codes;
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
            add(Role::Property, field, check_property(checker, field, Role::Property));
        } else if (lowered.name_of(field) == "plots") {
            check_plot_list(checker, value);
        } else if (lowered.name_of(field) == "encode") {
            size_t place = 0;
            for (const Typed& channel : check_channels(checker, value))
                add(Role::Channel, lowered.operand(value, place++), channel);
        } else {
            for (const ExprId property : lowered.operands(value))
                add(Role::MarkProperty, property, check_property(checker, property, Role::MarkProperty));
        }
    }
    if (!complete) return {};
    return checker.emitter().construct(Type::opaque(&checker.decl, lowered.head.name),
                                       intern(std::move(record)), codes);
}

}  // namespace graphcal
