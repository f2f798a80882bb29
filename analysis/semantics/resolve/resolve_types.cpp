// Resolves types and their arguments.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {
namespace {

/// A default may name its own type, whose default names it again.
constexpr int deepest_default = 8;

// Two uses of a type are the same type unless they differ in a binding that its fields mention.
std::vector<Substitution> captured(const Entity& type) {
    std::vector<Substitution> entries = type.env.entries();
    if (entries.empty()) return entries;
    const std::vector<Decl*> mentioned = static_dependencies(*type.decl);
    std::erase_if(entries, [&](const Substitution& entry) {
        return std::find(mentioned.begin(), mentioned.end(), entry.decl) == mentioned.end();
    });
    return entries;
}

}  // namespace

std::string_view sort_text(Sort sort) {
    constexpr auto texts = std::to_array<std::string_view>({"a dimension", "an index", "a size", "a type"});
    return texts[static_cast<size_t>(sort)];
}

Sort sort_named(Name constraint) {
    return constraint == "Dim"     ? Sort::Dimension
           : constraint == "Index" ? Sort::Index
           : constraint == "Nat"   ? Sort::Nat
                                   : Sort::Type;
}

ExprId Resolver::bounds_of(ExprId type) const {
    if (lowered[type].form == Form::Indexed) type = lowered.operand(type, 0);
    return lowered[type].form == Form::Bounded ? type : no_expr;
}

std::optional<Resolver::Generic> Resolver::generic(ExprId id) {
    if (lowered[id].form != Form::Name ||
        (lowered.head.kind != DeclKind::Type && lowered.head.kind != DeclKind::Function))
        return std::nullopt;
    const Name name = lowered[id].name();
    for (const ExprId parameter : lowered.operands(lowered.type)) {
        if (lowered.name_of(parameter) != name) continue;
        mention(id, {.kind = SymbolKind::GenericParameter, .decl = &decl, .name = name});
        const Sort sort = sort_named(lowered.name_of(lowered.operand(parameter, 1)));
        if (const Substitution* bound = env.find(&decl, name)) return Generic{sort, bound->type};
        switch (sort) {
            case Sort::Dimension: return Generic{sort, Type::quantity(Dimension({name, &decl}))};
            case Sort::Index: return Generic{sort, Type::key({.decl = &decl, .name = name, .generic = true})};
            case Sort::Nat: return Generic{sort, Type::key(Axis::positional(Polynomial(name)))};
            case Sort::Type: return Generic{sort, Type::opaque(&decl, name)};
        }
    }
    return std::nullopt;
}

Type Resolver::named_type(ExprId id) {
    const Name name = lowered[id].form == Form::Name ? lowered[id].name() : Name();
    if (const std::optional<Generic> parameter = generic(id)) {
        if (parameter->sort == Sort::Type || parameter->sort == Sort::Dimension) return parameter->type;
        report(Code::N022, id, fmt::format("{} is {}, not a type", quoted(id), sort_text(parameter->sort)));
        return {};
    }
    if (name == "Int" || name == "Bool" || name == "Datetime") {
        mention(id, {.kind = SymbolKind::BuiltinType, .name = name});
        return name == "Int"    ? Type::integer()
               : name == "Bool" ? Type::boolean()
                                : Type::datetime(TimeScale::UTC);
    }
    if (is_builtin_generic(name, rules)) {
        report(Code::N024, id, fmt::format("{} needs one type argument", quoted(id)));
        return {};
    }
    const std::optional<Sort> sort = sort_of(id);
    if (sort == Sort::Type) {
        const Entity entity = resolve(id, Space::Type);
        return entity.found() ? record_type(entity, {}, id) : Type();
    }
    if (sort == Sort::Index) {
        const AxisRef index = axis(id);
        if (!index) return {};
        if (rules.index_is_a_type && index.data->kind == AxisData::Kind::Labels) return Type::key(index.axis);
        ExprDiagnostic& diagnostic =
            report(Code::N021, id, fmt::format("{} is an index, not a type", quoted(id)));
        if (name && !rules.index_is_a_type)
            diagnostic.fixes.push_back({"Write `Key<...>`", id, fmt::format("Key<{}>", name.text())});
        return {};
    }
    const std::optional<Dimension> found = named_dimension(id);
    return found ? Type::quantity(*found) : Type();
}

// What kind of thing an expression names, without reporting or recording anything.
std::optional<Sort> Resolver::sort_of(ExprId id) {
    const Form form = lowered[id].form;
    if (form == Form::Positional) return Sort::Index;
    if (form == Form::Int) return Sort::Nat;
    if (form == Form::Generic || form == Form::Indexed) return Sort::Type;
    if (form == Form::Chain || form == Form::Factor || form == Form::Power || form == Form::Parentheses ||
        form == Form::Bounded) {
        return sort_of(lowered.operand(id, 0));
    }
    if (!lowered[id].is_name()) return std::nullopt;
    SideOutputs unused;
    Resolver quiet(decl, env, unused);
    if (const std::optional<Generic> parameter = quiet.generic(id)) return parameter->sort;
    const Qualified path = quiet.qualify(id);
    const auto has = [&](Space space) { return path.rest.size() == 1 && !quiet.peek(path, space).missing(); };
    const auto is = [&](Space space) { return has(space) && quiet.peek(path, space).decl != nullptr; };
    const Name name = form == Form::Name ? lowered[id].name() : Name();
    if (is(Space::Type) || name == "Int" || name == "Bool" || name == "Datetime") return Sort::Type;
    if (is(Space::Dimension)) return Sort::Dimension;
    if (prelude_dimension(name) != nullptr) {
        const AxisRef index = rules.index_is_a_type && is(Space::Index) ? quiet.axis(id) : AxisRef{};
        return index && index.data->kind == AxisData::Kind::Labels ? Sort::Index : Sort::Dimension;
    }
    if (is(Space::Index)) return Sort::Index;
    // What comes through a broken import is resolved where it is poisoned, and so stays silent.
    if (has(Space::Dimension)) return std::nullopt;
    return has(Space::Type)    ? std::optional(Sort::Type)
           : has(Space::Index) ? std::optional(Sort::Index)
                               : std::nullopt;
}

Type Resolver::type_argument(ExprId id, Sort sort) {
    if (const ExprId bounds = bounds_of(id)) {
        report(Code::C006, bounds, "a type argument takes no bounds; put them on a field instead");
        return {};
    }
    const std::optional<Sort> given = sort_of(id);
    const bool fits = !given || given == sort || (sort == Sort::Type && given == Sort::Dimension) ||
                      (rules.namespaces_can_overlap && lowered[id].is_name() && sort != Sort::Nat &&
                       (sort == Sort::Index || given == Sort::Index));
    if (!fits || (lowered[id].form == Form::Indexed && !rules.indexed_type_arguments)) {
        report(Code::N025, id,
               fits ? "a type argument cannot be indexed"
                    : fmt::format("expected {}, found {}", sort_text(sort), sort_text(*given)));
        return {};
    }
    if (sort == Sort::Type || (sort == Sort::Index && !given && !rules.catch_all_name_codes)) return type(id);
    if (sort == Sort::Index) return Type::key(axis(id).axis);
    if (sort == Sort::Nat) {
        const std::optional<Polynomial> length = size(id);
        return length ? Type::key(Axis::positional(*length)) : Type();
    }
    const std::optional<Dimension> found = dimension(id);
    return found ? Type::quantity(*found) : Type();
}

Type Resolver::record_type(const Entity& entity, std::span<const ExprId> arguments, ExprId at) {
    if (const Substitution* bound = entity.env.find(entity.decl)) return bound->type;
    // Its syntax is read rather than its signature, which may be the very one being worked out.
    const LoweredDecl& declared = entity.decl->lowered();
    if (declared.damaged) return {};
    if (declared.head.required) return Type::opaque(entity.decl, entity.name);
    const auto parameters = declared.operands(declared.type);
    std::vector<Substitution> entries = captured(entity);
    bool valid = true;
    for (size_t each = 0; each < std::max(parameters.size(), arguments.size()); ++each) {
        const ExprId fallback = each < parameters.size() ? declared.operand(parameters[each], 2) : no_expr;
        if (each >= parameters.size() || (each >= arguments.size() && fallback == no_expr)) {
            report(Code::N024, at,
                   fmt::format("`{}` takes {} type argument(s), not {}", entity.name.text(),
                               parameters.size(), arguments.size()));
            return {};
        }
        const Sort sort = sort_named(declared.name_of(declared.operand(parameters[each], 1)));
        Type argument;
        if (each < arguments.size()) {
            argument = type_argument(arguments[each], sort);
        } else if (defaults_entered_ < deepest_default) {
            SideOutputs unused;
            Resolver inner(*entity.decl, Env(entries), unused);
            inner.defaults_entered_ = defaults_entered_ + 1;
            argument = inner.type_argument(fallback, sort);
        }
        valid = valid && argument;
        entries.push_back({entity.decl, declared.name_of(parameters[each]), argument});
    }
    return valid ? Type::record(entity.decl, entity.name, Env(std::move(entries))) : Type();
}

Type Resolver::datetime_type(ExprId id) {
    const auto arguments = lowered.operands(id).subspan(1);
    const std::optional<TimeScale> scale = time_scale_named(lowered.name_of(arguments[0]).text());
    if (arguments.size() > 1) {
        report(Code::D042, arguments[1], "`Datetime` takes one time scale");
    } else if (lowered[arguments[0]].form != Form::Name) {
        report(Code::D040, arguments[0], "expected the name of a time scale");
    } else if (!scale) {
        suggest(report(Code::D041, arguments[0],
                       fmt::format("unknown time scale {}; expected one of {}", quoted(arguments[0]),
                                   fmt::join(time_scale_names, ", "))),
                arguments[0], std::vector<Name>(time_scale_names.begin(), time_scale_names.end()));
    } else {
        mention(arguments[0], {.kind = SymbolKind::BuiltinType, .name = lowered.name_of(arguments[0])});
        return Type::datetime(*scale);
    }
    return {};
}

Type Resolver::generic_type(ExprId id) {
    const ExprId head = lowered.operand(id, 0);
    const auto arguments = lowered.operands(id).subspan(1);
    const Name name = lowered[head].form == Form::Name ? lowered[head].name() : Name();
    if (name == "Datetime" || is_builtin_generic(name, rules)) {
        mention(head, {.kind = SymbolKind::BuiltinType, .name = name});
        if (name == "Datetime") return datetime_type(id);
        if (arguments.size() != 1) {
            report(Code::N024, id, fmt::format("{} takes one type argument", quoted(head)));
            return {};
        }
        const Type argument = type_argument(arguments[0], name == "Key" ? Sort::Index : Sort::Dimension);
        return argument && name == "Complex" ? Type::complex(argument->dimension) : argument;
    }
    const Entity entity = resolve(head, Space::Type);
    if (entity.found()) return record_type(entity, arguments, id);
    if (entity.missing() && !report_other_sort(head, "a generic type"))
        suggest(report(Code::N019, head, fmt::format("unknown generic type {}", quoted(head))), head,
                Space::Type);
    return {};
}

Type Resolver::indexed_type(ExprId id) {
    Type result = type(lowered.operand(id, 0));
    std::vector<AxisRef> axes;
    double elements = 1;
    for (const ExprId each : lowered.operands(id).subspan(1)) {
        axes.push_back(axis(each));
        if (axes.back()) elements *= std::max<std::uint32_t>(axes.back().data->size, 1);
    }
    if (elements > most_elements) {
        report(Code::D035, id,
               fmt::format("this has {} elements, and a value can have at most {}", elements, most_elements));
        return {};
    }
    for (auto each = axes.rbegin(); each != axes.rend(); ++each)
        result = *each ? Type::indexed(each->axis, result) : Type();
    return result;
}

Type Resolver::type(ExprId id) {
    switch (lowered[id].form) {
        case Form::Name:
        case Form::Path: return named_type(id);
        case Form::Generic: return generic_type(id);
        case Form::Indexed: return indexed_type(id);
        case Form::Bounded: return type(lowered.operand(id, 0));
        case Form::Label: report(Code::N020, id, "a label is not a type"); return {};
        case Form::Damaged: {
            const Silence silence(*this);
            type(lowered.operand(id, 0));
            return {};
        }
        default: {
            const std::optional<Dimension> found = dimension(id);
            return found ? Type::quantity(*found) : Type();
        }
    }
}

}  // namespace graphcal
