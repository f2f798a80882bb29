// Checks assertions, and the attributes that tie declarations to them.

#include <fmt/format.h>

#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/check/mismatches.hpp"
#include "analysis/semantics/resolve/suggestions.hpp"
#include "analysis/semantics/text/type_text.hpp"

namespace graphcal {

void Checker::check_assertion(Body& body) {
    const Typed value = check(lowered.value, {.asserted = true});
    if (value.type.scalar().is(TypeKind::Bool)) {
        body.type = value.type;
        emitter_.program.root = value.code;
    } else if (value) {
        report(Code::A004, lowered.value,
               fmt::format("an assertion must be a `Bool`, not {}", quoted(value.type)));
    }
}

Typed Checker::tolerance(ExprId id) {
    const auto parts = lowered.operands(id);
    const bool percent = lowered[id].bits != 0;
    std::array values{check(parts[0]), check(parts[1]), check(parts[2])};
    if (percent && values[2].type.is(TypeKind::Int))
        values[2] = emitter_.emit(Type::quantity(), Op::ToReal, values[2].code);
    const auto element = [&](size_t each) {
        return rules.scalar_tolerance ? values[each].type : values[each].type.scalar();
    };
    if (!element(0).is(TypeKind::Quantity))
        return mismatch(parts[0], "a quantity before `~=`", values[0].type);

    const Type shape = values[0].type;
    const Side actual{parts[0], element(0)};
    bool sound = true;
    for (size_t each = 1; each < values.size(); ++each) {
        const bool relative = percent && each == 2;
        const Side side{parts[each], values[each].type};
        if (!side.type || element(each) != (relative ? Type::quantity() : actual.type)) {
            // If the other two agree, they make one mistake together.
            if (side.type && (sound || element(2) != element(1))) {
                ExprDiagnostic& diagnostic =
                    report(Code::D001, side.at,
                           fmt::format("expected {}, found {}",
                                       relative ? quoted(Type::quantity()) : side_text(*this, actual),
                                       side_text(*this, side)));
                if (!relative) point_at(*this, diagnostic, actual);
                point_at(*this, diagnostic, side);
            }
            sound = false;
        } else if (side.type.is(TypeKind::Indexed) && side.type.axes() != shape.axes()) {
            if (sound)
                report(Code::D011, side.at,
                       fmt::format("expected one value, or the axes of {}", quoted(shape)));
            sound = false;
        }
    }
    if (!sound) return {};
    const ExprId margin = without_parentheses(parts[2]);
    const Expr& negated = lowered[lowered.operand(margin, 0)];
    if (!rules.negative_tolerances && lowered[margin].form == Form::Negate &&
        (negated.form == Form::Real || negated.form == Form::Quantity)) {
        report(Code::A015, margin, "a tolerance cannot be negative");
    }
    compared = {element(0)};
    return emitter_.emit(shape.with_scalar(Type::boolean()), Op::Within, values[0].code, values[1].code,
                         values[2].code, percent ? 1 : 0);
}

void Checker::check_attributes(Body& body) {
    if (lowered.attributes == no_expr) return;
    const Entity selected =
        lowered.head.kind == DeclKind::Item ? item_target(decl, env, Space::Value) : Entity{};
    if (lowered.head.kind == DeclKind::Item && !decl.signature(env).valid) return;
    const DeclKind kind = selected.found() ? selected.decl->head().kind : lowered.head.kind;
    std::vector<Name> seen;
    for (const ExprId attribute : lowered.operands(lowered.attributes)) {
        const ExprId at = lowered.operand(attribute, 0);
        const Name name = lowered.name_of(at);
        const bool repeated = std::find(seen.begin(), seen.end(), name) != seen.end();
        seen.push_back(name);
        if (repeated && !rules.repeated_attributes) {
            report(Code::A019, at, fmt::format("{} is given twice", quoted(at)));
        } else if (name == "assumes" && (kind == DeclKind::Param || kind == DeclKind::Node)) {
            check_assumes(attribute, body);
        } else if (name == "assumes") {
            report(Code::A006, at, "`assumes` goes on a `param` or a `node`");
        } else if (name == "expected_fail" && kind == DeclKind::Assert) {
            check_expected_failures(
                attribute, selected.found() ? selected.decl->body(selected.env).type : body.type, body);
        } else if (name == "expected_fail") {
            report(Code::A008, at, "`expected_fail` goes on an `assert`");
        } else if (name == "lazy") {
            if (!rules.lazy_attribute) report(Code::A023, at, "`lazy` is not supported in this edition");
        } else if (name != "hidden" || !rules.hidden_attribute) {
            suggest(report(Code::A007, at, fmt::format("unknown attribute {}", quoted(at))), at,
                    std::array{Name("assumes"), Name("expected_fail"),
                               rules.lazy_attribute ? Name("lazy") : Name("hidden")});
        } else if (kind != DeclKind::Plot) {
            report(lowered.head.kind == DeclKind::Item ? Code::A018 : Code::A017, at,
                   "`hidden` goes on a `plot`");
        } else if (!lowered.operands(lowered.operand(attribute, 1)).empty()) {
            report(Code::A024, attribute, "`hidden` takes no arguments");
        }
    }
}

void Checker::check_assumes(ExprId attribute, Body& body) {
    const auto names = lowered.operands(lowered.operand(attribute, 1));
    if (names.empty() && !rules.empty_assumes)
        report(Code::A020, attribute, "`assumes` needs the name of an assertion");
    for (const ExprId name : names) {
        if (lowered[name].form != Form::Name) {
            report(Code::A022, name, "expected the name of an assertion");
            continue;
        }
        const Entity entity = resolve(name, Space::Value);
        if (entity.status == Entity::Status::Poisoned) continue;
        const Read assumed{entity.decl, entity.route};
        if (!entity.found() || entity.decl->head().kind != DeclKind::Assert) {
            suggest(report(Code::A005, name, fmt::format("{} is not an assertion", quoted(name))), name,
                    names_of_kind(module, DeclKind::Assert));
        } else if (std::find(body.assumes.begin(), body.assumes.end(), assumed) == body.assumes.end()) {
            body.assumes.push_back(assumed);
        } else if (!rules.repeated_attributes) {
            report(Code::A021, name, fmt::format("{} is listed twice", quoted(name)));
        }
    }
}

std::optional<std::uint32_t> Checker::expected_position(ExprId key, Axis along) {
    const std::shared_ptr<const AxisData> data = axis_data(along);
    if (lowered[key].form == Form::Label) {
        const AxisRef named = axis(lowered.operand(key, 0));
        const std::optional<std::uint32_t> position =
            label_position(named, lowered.operand(key, 1), Code::I002);
        if (!named || named.axis == along) return position;
    } else if (data->kind == AxisData::Kind::Positions) {
        if (lowered[key].bits < data->size) return lowered[key].bits;
        report(Code::A016, key, fmt::format("the last position is `#{}`", data->size - 1));
        return std::nullopt;
    }
    report(Code::A014, key, fmt::format("expected a key of `{}`", axis_text(along, module)));
    return std::nullopt;
}

void Checker::check_expected_failures(ExprId attribute, Type type, Body& body) {
    const auto keys = lowered.operands(lowered.operand(attribute, 1));
    const std::vector<Axis> axes = type.axes();
    if (!type) return;
    if (keys.empty() && axes.empty()) body.expected_failures = {0};
    if (keys.empty() && !axes.empty())
        report(Code::A011, attribute,
               "this assertion is indexed, so list the labels at which it is expected to fail");
    for (const ExprId& key : keys) {
        const auto parts = lowered[key].form == Form::List ? lowered.operands(key) : std::span(&key, 1);
        const auto is_key = [&](ExprId part) {
            return lowered[part].form == Form::Label || lowered[part].form == Form::Position;
        };
        if (!std::all_of(parts.begin(), parts.end(), is_key)) {
            report(Code::A009, key, "expected a label together with its index");
        } else if (axes.empty()) {
            report(Code::A010, key, "this assertion is not indexed, so `expected_fail` takes no arguments");
        } else if (parts.size() != axes.size()) {
            report(Code::A013, key,
                   fmt::format("this assertion has {} axes, so each key needs as many labels", axes.size()));
        } else {
            std::optional<std::uint32_t> offset = 0;
            for (size_t along = 0; offset && along < axes.size(); ++along) {
                const std::optional<std::uint32_t> position = expected_position(parts[along], axes[along]);
                offset = position ? std::optional(*offset * axis_data(axes[along])->size + *position)
                                  : std::nullopt;
            }
            if (offset &&
                std::count(body.expected_failures.begin(), body.expected_failures.end(), *offset) > 0)
                report(Code::A012, key, "this key is listed twice");
            if (offset) body.expected_failures.push_back(*offset);
        }
    }
}

}  // namespace graphcal
