#include "analysis/semantics/check/declarations/attributes.hpp"

#include <fmt/format.h>

#include "analysis/semantics/resolve/suggestions.hpp"
#include "analysis/semantics/text/type_text.hpp"

namespace graphcal {
namespace {

void check_assumes(Resolver& resolver, ExprId attribute, Body& body) {
    const LoweredDecl& lowered = resolver.lowered;
    const auto names = lowered.operands(lowered.operand(attribute, 1));
    if (names.empty() && !resolver.rules.empty_assumes)
        resolver.report(Code::A020, attribute, "`assumes` needs the name of an assertion");
    for (const ExprId name : names) {
        if (lowered[name].form != Form::Name) {
            resolver.report(Code::A022, name, "expected the name of an assertion");
            continue;
        }
        const Entity entity = resolver.resolve(name, Space::Value);
        if (entity.status == Entity::Status::Poisoned) continue;
        const Read assumed{entity.decl, entity.route};
        if (!entity.found() || entity.decl->head().kind != DeclKind::Assert) {
            resolver.suggest(
                resolver.report(Code::A005, name,
                                fmt::format("{} is not an assertion", resolver.quoted(name))),
                name, nearest_members(resolver.lowered.name_of(name), resolver.module, DeclKind::Assert));
        } else if (std::find(body.assumes.begin(), body.assumes.end(), assumed) == body.assumes.end()) {
            body.assumes.push_back(assumed);
        } else if (!resolver.rules.repeated_attributes) {
            resolver.report(Code::A021, name, fmt::format("{} is listed twice", resolver.quoted(name)));
        }
    }
}

std::optional<std::uint32_t> expected_position(Checker& checker, ExprId key, Axis along) {
    const LoweredDecl& lowered = checker.lowered;
    const std::shared_ptr<const AxisData> data = axis_data(along);
    if (lowered[key].form == Form::Label) {
        const Resolver::AxisRef named = checker.axis(lowered.operand(key, 0));
        const std::optional<std::uint32_t> position =
            checker.label_position(named, lowered.operand(key, 1), Code::I002);
        if (!named || named.axis == along) return position;
    } else if (data->kind == AxisData::Kind::Positions) {
        if (lowered[key].bits < data->size) return lowered[key].bits;
        checker.report(Code::A016, key, fmt::format("the last position is `#{}`", data->size - 1));
        return std::nullopt;
    }
    checker.report(Code::A014, key, fmt::format("expected a key of `{}`", axis_text(along, checker.module)));
    return std::nullopt;
}

void check_expected_failures(Checker& checker, ExprId attribute, Type type, Body& body) {
    const LoweredDecl& lowered = checker.lowered;
    const auto keys = lowered.operands(lowered.operand(attribute, 1));
    const std::vector<Axis> axes = type.axes();
    if (!type) return;
    if (keys.empty() && axes.empty()) body.expected_failures = {0};
    if (keys.empty() && !axes.empty())
        checker.report(Code::A011, attribute,
                       "this assertion is indexed, so list the labels at which it is expected to fail");
    for (const ExprId& key : keys) {
        const auto parts = lowered[key].form == Form::List ? lowered.operands(key) : std::span(&key, 1);
        const auto is_key = [&](ExprId part) {
            return lowered[part].form == Form::Label || lowered[part].form == Form::Position;
        };
        if (!std::all_of(parts.begin(), parts.end(), is_key)) {
            checker.report(Code::A009, key, "expected a label together with its index");
        } else if (axes.empty()) {
            checker.report(Code::A010, key,
                           "this assertion is not indexed, so `expected_fail` takes no arguments");
        } else if (parts.size() != axes.size()) {
            checker.report(
                Code::A013, key,
                fmt::format("this assertion has {} axes, so each key needs as many labels", axes.size()));
        } else {
            std::optional<std::uint32_t> offset = 0;
            for (size_t along = 0; offset && along < axes.size(); ++along) {
                const std::optional<std::uint32_t> position =
                    expected_position(checker, parts[along], axes[along]);
                offset = position ? std::optional(*offset * axis_data(axes[along])->size + *position)
                                  : std::nullopt;
            }
            if (offset &&
                std::count(body.expected_failures.begin(), body.expected_failures.end(), *offset) > 0)
                checker.report(Code::A012, key, "this key is listed twice");
            if (offset) body.expected_failures.push_back(*offset);
        }
    }
}

}  // namespace

void check_attributes(Checker& checker, Body& body) {
    const LoweredDecl& lowered = checker.lowered;
    if (lowered.attributes == no_expr) return;
    const Entity selected =
        lowered.head.kind == DeclKind::Item ? item_target(checker.decl, checker.env, Space::Value) : Entity{};
    if (lowered.head.kind == DeclKind::Item && !checker.decl.signature(checker.env).valid) return;
    const DeclKind kind = selected.found() ? selected.decl->head().kind : lowered.head.kind;
    std::vector<Name> seen;
    for (const ExprId attribute : lowered.operands(lowered.attributes)) {
        const ExprId at = lowered.operand(attribute, 0);
        const Name name = lowered.name_of(at);
        const bool repeated = std::find(seen.begin(), seen.end(), name) != seen.end();
        seen.push_back(name);
        if (repeated && !checker.rules.repeated_attributes) {
            checker.report(Code::A019, at, fmt::format("{} is given twice", checker.quoted(at)));
        } else if (name == "assumes" && (kind == DeclKind::Param || kind == DeclKind::Node)) {
            check_assumes(checker, attribute, body);
        } else if (name == "assumes") {
            checker.report(Code::A006, at, "`assumes` goes on a `param` or a `node`");
        } else if (name == "expected_fail" && kind == DeclKind::Assert) {
            check_expected_failures(checker, attribute,
                                    selected.found() ? selected.decl->body(selected.env).type : body.type,
                                    body);
        } else if (name == "expected_fail") {
            checker.report(Code::A008, at, "`expected_fail` goes on an `assert`");
        } else if (name == "lazy") {
            if (!checker.rules.lazy_attribute)
                checker.report(Code::A023, at, "`lazy` is not supported in this edition");
        } else if (name != "hidden" || !checker.rules.hidden_attribute) {
            checker.suggest(
                checker.report(Code::A007, at, fmt::format("unknown attribute {}", checker.quoted(at))), at,
                std::array{Name("assumes"), Name("expected_fail"),
                           checker.rules.lazy_attribute ? Name("lazy") : Name("hidden")});
        } else if (kind != DeclKind::Plot) {
            checker.report(lowered.head.kind == DeclKind::Item ? Code::A018 : Code::A017, at,
                           "`hidden` goes on a `plot`");
        } else if (!lowered.operands(lowered.operand(attribute, 1)).empty()) {
            checker.report(Code::A024, attribute, "`hidden` takes no arguments");
        }
    }
}

}  // namespace graphcal
