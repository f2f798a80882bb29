// Resolves what an include or a call binds an index, a dimension or a type to.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/semantics/resolve/suggestions.hpp"

namespace graphcal {
namespace {

// Nothing can be generic in a binding, so a size there holds only numbers. Returns whether it does.
bool check_bound_size(Resolver& resolver, ExprId id) {
    const LoweredDecl& lowered = resolver.lowered;
    id = resolver.without_parentheses(id);
    const Form form = lowered[id].form;
    if (form == Form::Int || form == Form::Invalid || form == Form::Damaged) return true;
    const auto operands = lowered.operands(id);
    const auto is_allowed = [&](ExprId each) {
        return lowered[each].op == Operator::Add || lowered[each].op == Operator::Multiply;
    };
    if (form == Form::Name) {
        resolver.report(
            Code::I001, id,
            fmt::format("unknown size {}; a bound size is written in whole numbers", resolver.quoted(id)));
    } else if (form != Form::Chain || !std::all_of(operands.begin() + 1, operands.end(), is_allowed)) {
        resolver.report(Code::M016, id, "a bound size is whole numbers joined by `+` and `*`");
    } else if (lowered.head.kind != DeclKind::Binding && resolver.rules.calls_bind_literal_sizes) {
        resolver.report(Code::M016, id, "in this edition, a size that a call binds is a single number");
    } else {
        return std::all_of(operands.begin(), operands.end(),
                           [&](ExprId each) { return check_bound_size(resolver, each); });
    }
    return false;
}

// A binding takes the plain name of a declaration. Returns false after reporting anything else that is a
// type, a dimension or an index.
bool check_plain(Resolver& resolver, ExprId value, Sort wanted, Sort given) {
    const LoweredDecl& lowered = resolver.lowered;
    const Form form = lowered[value].form;
    if (form == Form::Positional)
        return wanted != Sort::Index || check_bound_size(resolver, lowered.operand(value, 0));
    if (form == Form::Path) {
        resolver.report(Code::M016, value,
                        fmt::format("{} is bound by a plain name; import {} itself", sort_text(wanted),
                                    resolver.quoted(value)));
    } else if (form != Form::Name) {
        resolver.report(Code::M016, value,
                        fmt::format("{} is bound by a plain name; declare one for this", sort_text(wanted)));
    } else if (wanted != Sort::Index && given != wanted) {
        resolver.report(Code::M036, value,
                        fmt::format("expected {}, found {}", sort_text(wanted), sort_text(given)));
    } else if (const Name name = lowered[value].name();
               name == "Dimensionless" && wanted == Sort::Dimension) {
        resolver.report(Code::M036, value,
                        "`Dimensionless` cannot be bound itself; bind a name for it, such as `dim Ratio = "
                        "Dimensionless;`");
    } else if (wanted == Sort::Type && lookup(resolver.module, resolver.env, Space::Type, name).missing()) {
        resolver.report(Code::M036, value,
                        fmt::format("{} is built in, and only what is declared with `type` can be bound",
                                    resolver.quoted(value)));
    } else {
        return true;
    }
    return false;
}

}  // namespace

Decl* Resolver::binding_target(Module& target, ExprId name, Marker marker, Code unknown, Code unbindable) {
    Decl* bound = bound_declaration(target, lowered.name_of(name), marker);
    if (bound == nullptr) {
        const bool marked = marker != Marker::None;
        const std::vector<Name> inputs =
            nearest_members(lowered.name_of(name), target, [&](const Head& head) {
                return marked ? head.visibility == Visibility::Bindable : head.kind == DeclKind::Param;
            });
        if (lowered.name_of(name))
            suggest(report(marked ? Code::M011 : unknown, name,
                           fmt::format("there is no {} {} to bind", marked ? marker_text(marker) : "param",
                                       quoted(name))),
                    name, inputs);
        return nullptr;
    }
    mention(name, {.decl = bound});
    const Head& head = bound->head();
    const Marker fitting = marker_of(head.kind);
    if (head.kind != DeclKind::Param && (fitting == Marker::None || fitting == Marker::Unit)) {
        report(unbindable, name, fmt::format("{} is not a param, so it cannot be bound", quoted(name)))
            .related.push_back({bound, no_expr, "declared here"});
    } else if (marker != fitting && !rules.unmarked_bindings) {
        ExprDiagnostic& diagnostic = report(
            marker == Marker::None ? Code::M009 : Code::M011, name,
            fitting == Marker::None
                ? fmt::format("{} is a param, and is bound without `{}`", quoted(name), marker_text(marker))
                : fmt::format("{} is bound as `{} {}`", quoted(name), marker_text(fitting),
                              head.name.text()));
        if (marker == Marker::None) {
            diagnostic.fixes.push_back({fmt::format("Add `{}`", marker_text(fitting)), name,
                                        fmt::format("{} {}", marker_text(fitting), head.name.text())});
        }
    } else if (head.kind != DeclKind::Param && head.visibility != Visibility::Bindable &&
               !rules.any_type_can_be_bound) {
        report(Code::M011, name, fmt::format("{} is not `pub(bind)`, so it cannot be bound", quoted(name)))
            .related.push_back({bound, no_expr, "declared here"});
    } else {
        return bound;
    }
    return nullptr;
}

Type Resolver::index_binding(Decl& bound, Env bound_env, ExprId value) {
    const AxisRef given = axis(value);
    const Signature& wanted = bound.signature(bound_env);
    if (!given || !wanted.valid) return {};
    const bool coordinates = wanted.axis->kind == AxisData::Kind::Coordinates;
    if (coordinates != (given.data->kind == AxisData::Kind::Coordinates)) {
        report(Code::M018, value,
               fmt::format("`{}` must be bound to an index of {}", bound.head().name.text(),
                           coordinates ? "coordinates" : "labels"));
        return {};
    }
    if (lowered[value].form == Form::Positional && lowered.head.kind == DeclKind::Binding &&
        !bound.head().required && !rules.labels_can_be_bound_to_positions) {
        report(Code::M018, value,
               fmt::format("`{}` has labels, so it must be bound to an index of labels",
                           bound.head().name.text()));
        return {};
    }
    if (const Type own = coordinates ? coordinate_type(given.axis) : Type();
        coordinates && own != wanted.type) {
        report(Code::I009, value,
               fmt::format("`{}` runs over {}, but this index runs over {}", bound.head().name.text(),
                           quoted(wanted.type), quoted(own)));
        return {};
    }
    return Type::key(given.axis);
}

Type Resolver::static_binding(Decl& bound, Env bound_env, ExprId value) {
    const DeclKind kind = bound.head().kind;
    const Sort wanted = kind == DeclKind::Index       ? Sort::Index
                        : kind == DeclKind::Dimension ? Sort::Dimension
                                                      : Sort::Type;
    value = without_parentheses(value);
    const Form form = lowered[value].form;
    if (form == Form::Invalid || form == Form::Damaged) return {};
    std::optional<Sort> given = sort_of(value);
    if (wanted == Sort::Index && form == Form::Name &&
        lookup(module, env, Space::Index, lowered[value].name()).found())
        given = wanted;
    if (given == Sort::Nat || (!given && !lowered[value].is_name())) {
        report(Code::M016, value, fmt::format("expected {}, not a value", sort_text(wanted)));
        return {};
    }
    if (given && !rules.bindings_take_any_type && !check_plain(*this, value, wanted, *given)) {
        // Its names should still navigate.
        const Silence silence(*this);
        if (given == Sort::Index) {
            axis(value);
        } else {
            type(value);
        }
        return {};
    }
    if (given && given != wanted &&
        !(wanted == Sort::Type && given == Sort::Dimension && !rules.types_bind_only_types)) {
        const Code code = rules.catch_all_name_codes ? (wanted == Sort::Index ? Code::M017 : Code::M016)
                          : wanted == Sort::Index    ? Code::M019
                                                     : Code::M016;
        report(code, value, fmt::format("expected {}, found {}", sort_text(wanted), sort_text(*given)));
        return {};
    }
    if (!given && form == Form::Name && !rules.unmarked_bindings) {
        const Space space = wanted == Sort::Index  ? Space::Index
                            : wanted == Sort::Type ? Space::Type
                                                   : Space::Dimension;
        if (lookup(module, env, space, lowered[value].name()).missing()) {
            suggest(report(wanted == Sort::Index ? Code::M019 : Code::M036, value,
                           fmt::format("expected {}, but {} is unknown", sort_text(wanted), quoted(value))),
                    value, space);
            return {};
        }
    }
    if (wanted == Sort::Index) return index_binding(bound, bound_env, value);
    const Type result = type(value);
    if (result.is(TypeKind::Opaque) && !rules.required_types_can_be_passed_on && env.empty()) {
        report(Code::M030, value,
               fmt::format("{} is itself required, so it cannot be bound to another type", quoted(result)));
    }
    return result;
}

}  // namespace graphcal
