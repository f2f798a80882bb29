// Checks the names in a formula: variables, values and labels.

#include <fmt/format.h>

#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/check/foreign_names.hpp"
#include "analysis/semantics/names/declared_names.hpp"
#include "analysis/semantics/resolve/suggestions.hpp"
#include "analysis/semantics/text/type_text.hpp"

namespace graphcal {
namespace {

bool is_subscript(const LoweredDecl& lowered, ExprId id) {
    for (const ExprId each : lowered.ids_from(id.next())) {
        const auto parts = lowered.operands(each);
        if (std::find(parts.begin(), parts.end(), id) != parts.end())
            return lowered[each].form == Form::Subscript && parts.front() != id;
    }
    return false;
}

// Reports a value that is read without `@`, unless the edition allows that.
void require_sigil(Resolver& resolver, ExprId id, const Resolver::Qualified& path, const Entity& value) {
    const bool is_constant = value.decl->head().kind == DeclKind::Const;
    const bool is_member = !path.holder.missing();
    const bool included = !value.route.empty();
    const bool may_be_bare = resolver.rules.bare_constants ? is_constant || resolver.module.dag() == nullptr
                                                           : is_constant && is_member;
    if (may_be_bare) return;
    const ExprId start = resolver.segments(id).front();
    const Code code = resolver.rules.catch_all_name_codes ||
                              (!is_member && (included || is_subscript(resolver.lowered, id)))
                          ? Code::S008
                      : included ? Code::M036
                                 : Code::N017;
    resolver
        .report(
            code, id,
            fmt::format("{} is a declared value, and is read with `@`", resolver.quoted(path.rest.front())))
        .fixes.push_back({"Add `@`", start, fmt::format("@{}", resolver.lowered.name_of(start).text())});
}

}  // namespace

Checker::Local* Checker::find_local(ExprId name) {
    if (lowered[name].form != Form::Name) return nullptr;
    const auto found = std::find_if(locals_.rbegin(), locals_.rend(),
                                    [&](const Local& local) { return local.name == lowered[name].name(); });
    return found != locals_.rend() ? &*found : nullptr;
}

void Checker::bind(ExprId name, Local local) {
    local.name = lowered.name_of(name);
    local.binder = name;
    declare(name, {.kind = SymbolKind::Local, .binder = name, .decl = &decl, .name = local.name}, local.type);
    if (!rules.locals_can_shadow && local.name) {
        constexpr std::array terms{Space::Value, Space::Constructor, Space::Dag, Space::Alias};
        if (const Local* outer = find_local(name)) {
            report(Code::N033, name, fmt::format("{} is a variable already", quoted(name)))
                .related.push_back({nullptr, outer->binder, "declared here"});
        } else if (is_builtin_name(local.name, Space::Value, rules) ||
                   std::any_of(terms.begin(), terms.end(), [&](Space space) {
                       const Entity hidden = lookup(module, env, space, local.name);
                       // A declaration with a syntax error is probably being typed, so its name may not be
                       // complete.
                       return hidden.found() && !hidden.decl->lowered().has_syntax_error &&
                              ((space != Space::Dag && hidden.decl->head().kind != DeclKind::Plugin) ||
                               &hidden.decl->module() == &module || hidden.alias != nullptr);
                   })) {
            report(Code::N034, name,
                   fmt::format("the variable {} hides something else of that name", quoted(name)));
        }
    }
    locals_.push_back(local);
}

Typed Checker::read_local(const Local& local, ExprId at) {
    mention(at, {.kind = SymbolKind::Local, .binder = local.binder, .decl = &decl, .name = local.name},
            local.type);
    return emitter_.local(local.type, local.slot);
}

Typed Checker::read_local_as_value(const Local& local, ExprId at) {
    const Typed value = read_local(local, at);
    if (!rules.loop_variables_are_numbers || !local.loops || !local.type) return value;
    const std::shared_ptr<const AxisData> data = axis_data(local.type->axis);
    if (data->kind == AxisData::Kind::Positions)
        return {Type::integer(), value.code, local.guarded ? 0 : std::int64_t{data->size}};
    if (data->kind == AxisData::Kind::Labels) return value;
    return emitter_.coordinate(coordinate_type(local.type->axis), value, data);
}

Typed Checker::bare_name(ExprId id, const Expect& expect) {
    const auto names = segments(id);
    const Local* local = find_local(names[0]);
    const Qualified path = local != nullptr ? Qualified{.rest = names} : qualify(id);
    const ExprId first = path.rest.front();
    if (path.rest.size() > 1 && !rules.dotted_members) {
        ExprDiagnostic& diagnostic = report(
            Code::M006, first, fmt::format("{} is no module, so `::` cannot follow it", quoted(first)));
        if (names.size() == 2 && (local != nullptr || peek(path, Space::Index).found())) {
            const std::string right = fmt::format("{}{}{}", lowered.name_of(first).text(),
                                                  local != nullptr ? '.' : '#', lowered.name_of(id).text());
            diagnostic.fixes.push_back({fmt::format("Write `{}`", right), id, right});
        } else {
            suggest(diagnostic, path, Space::Alias);
        }
        return {};
    }
    if (local != nullptr) return fields(read_local_as_value(*local, first), names.subspan(1));
    bool poisoned = false;
    const auto find = [&](Space space) {
        Entity entity = peek(path, space);
        poisoned = poisoned || entity.status == Entity::Status::Poisoned;
        return entity;
    };
    if (Entity index = path.rest.size() == 2 ? find(Space::Index) : Entity{}; index.decl != nullptr) {
        accept(path, index, Space::Index);
        return label_of(axis_of(index), path.rest[1]);
    }
    if (Entity constructor = find(Space::Constructor); constructor.decl != nullptr) {
        accept(path, constructor, Space::Constructor);
        return fields(construct(constructor, id, no_expr, expect), path.rest.subspan(1));
    }
    if (const PreludeConstant* builtin =
            names.size() == 1 ? prelude_constant(lowered.name_of(id)) : nullptr) {
        mention(id, {.kind = SymbolKind::BuiltinConstant, .name = builtin->name});
        return emitter_.real(Type::quantity(), builtin->value);
    }
    if (const Entity value = find(Space::Value); value.decl != nullptr) {
        require_sigil(*this, id, path, value);
        return read_value(path, value, id, Lag::Whole);
    }
    return poisoned ? Typed{} : unknown_name(path);
}

void Checker::hole_dependency(ExprId id) {
    if (lowered[id].form != Form::Name || find_local(id) != nullptr) {
        check(id);
        return;
    }
    ExprDiagnostic& diagnostic =
        report(Code::S008, id,
               fmt::format("{} is no variable; a `todo` lists variables, and values with `@`", quoted(id)));
    if (const Entity value = lookup(module, env, Space::Value, lowered[id].name()); value.found()) {
        mention(id, value.symbol(Space::Value));
        diagnostic.fixes.push_back({"Add `@`", id, fmt::format("@{}", lowered[id].name().text())});
    } else {
        suggest(diagnostic, {.rest = {&id, 1}}, Space::Value, "@");
    }
}

Typed Checker::unknown_name(const Qualified& path) {
    const ExprId at = path.rest.front();
    const Name name = lowered.name_of(at);
    const Code code = rules.catch_all_name_codes ? Code::S008 : Code::M036;
    if (path.holder.missing() && time_scale_named(name.text())) {
        report(rules.catch_all_name_codes ? Code::D001 : Code::N018, at,
               fmt::format("{} is a time scale, not a value", quoted(at)));
        return {};
    }
    for (const Space space : {Space::Index, Space::Dimension, Space::Type}) {
        const Entity other = peek(path, space);
        if (!other.found()) continue;
        mention(at, other.symbol(space));
        const Code fitting = rules.catch_all_name_codes ? Code::D001
                             : path.holder.missing()    ? code
                                                        : Code::S008;
        const std::string hint = space == Space::Index
                                     ? fmt::format("; its labels are written `{}{}Label`", name.text(),
                                                   rules.dotted_labels ? '.' : '#')
                                     : "";
        ExprDiagnostic& diagnostic =
            report(fitting, at,
                   fmt::format("{} is declared with `{}`, so it is not a value{}", quoted(at),
                               kind_text(other.decl->head().kind), hint));
        if (space == Space::Index) advise_on_channel(*this, diagnostic, at, other);
        return {};
    }
    // The editor's actions write this where a hole cannot stand.
    if (name == "TODO") {
        report(code, at, "unknown name `TODO`: put the value in its place");
        return {};
    }
    ExprDiagnostic& diagnostic = report(code, at, fmt::format("unknown name {}", quoted(at)));
    if (path.holder.missing() && advise_on_constant(*this, diagnostic, at)) return {};
    if (path.rest.size() > 1) {
        std::vector<Name> variables;
        for (const Local& local : locals_) variables.push_back(local.name);
        suggest(diagnostic, path, Space::Index);
        if (diagnostic.fixes.empty() && path.holder.missing()) suggest(diagnostic, at, variables);
        if (diagnostic.fixes.empty()) suggest(diagnostic, path, Space::Alias);
    } else if (path.holder.missing()) {
        suggest_for_bare(diagnostic, at);
    } else {
        suggest(diagnostic, path, Space::Constructor);
        if (diagnostic.fixes.empty()) suggest(diagnostic, path, Space::Value);
    }
    return {};
}

void Checker::suggest_for_bare(ExprDiagnostic& diagnostic, ExprId name) {
    for (const auto& [index, count] : module.declared_names().indexes) {
        const Entity found = lookup(module, env, Space::Index, index);
        const AxisRef along = found.found() ? axis_of(found) : AxisRef{};
        if (along && along.data->positions.contains(lowered.name_of(name)))
            propose(diagnostic, name, label_text(along.axis, lowered.name_of(name), module));
    }
    std::vector<Name> near;
    for (const Local& local : locals_) near.push_back(local.name);
    for (const PreludeConstant& each : prelude_constants()) near.push_back(each.name);
    if (diagnostic.fixes.empty()) suggest(diagnostic, name, near);
    if (diagnostic.fixes.empty()) suggest(diagnostic, name, Space::Constructor);
    if (diagnostic.fixes.empty()) suggest(diagnostic, {.rest = {&name, 1}}, Space::Value, "@");
}

Typed Checker::reference(ExprId id, Lag lag) {
    const ExprId written = lowered.operand(id, 0);
    const auto names = segments(written);
    // Where an instance and a record share a name, the instance's outputs come first.
    Qualified path{.rest = names};
    const bool is_record =
        rules.dotted_members && names.size() > 1 && peek(path, Space::Value).found() &&
        lookup_member(peek(path, Space::Alias), Space::Value, lowered.name_of(names[1])).decl == nullptr;
    if (!is_record) path = qualify(written);
    const ExprId first = path.rest.front();
    if (path.rest.size() > 1 && !rules.dotted_members) {
        suggest(
            report(Code::M006, first, fmt::format("no module is imported or included as {}", quoted(first))),
            path, Space::Alias);
        return {};
    }
    const Entity entity = peek(path, Space::Value);
    if (!entity.missing()) return read_value(path, entity, id, lag);

    for (const Space space : {Space::Dag, Space::Constructor}) {
        const Entity other = rules.catch_all_name_codes ? Entity{} : peek(path, space);
        if (!other.found()) continue;
        mention(first, other.symbol(space));
        report(Code::M036, first,
               quoted(first) + (space == Space::Dag ? " is a dag; call it, and name an output after the call"
                                                    : " is a constructor, and takes no `@`"));
        return {};
    }

    const bool member = !path.holder.missing();

    ExprDiagnostic& diagnostic =
        report(Code::N002, first,
               member ? fmt::format("`{}` has no value {}", path.holder.name.text(), quoted(first))
                      : fmt::format("unknown value {}", quoted(first)));
    if (advise_on_channel(*this, diagnostic, first, peek(path, Space::Index))) return {};
    if (member) {
        suggest(diagnostic, path, Space::Value);
    } else if (find_local(first) != nullptr || prelude_constant(lowered.name_of(first)) != nullptr) {
        diagnostic.message += "; variables and built-in constants take no `@`";
        diagnostic.fixes.push_back({"Remove `@`", id, lowered.path_text(written)});
    } else if (module.parent() != nullptr &&
               lookup(*module.parent(), {}, Space::Value, lowered.name_of(first)).found()) {
        diagnostic.message += "; a dag sees no values around it, so pass it as a param or import it";
    } else {
        suggest(diagnostic, path, Space::Value);
        if (diagnostic.fixes.empty() && path.rest.size() > 1) suggest(diagnostic, path, Space::Alias);
    }
    return {};
}

Typed Checker::read_value(const Qualified& path, Entity entity, ExprId at, Lag lag) {
    const ExprId name = path.rest.front();
    if (entity.decl == nullptr) return {};
    const Head& head = entity.decl->head();
    const bool imported = !path.holder.missing() && path.holder.decl->head().kind == DeclKind::Import;
    if (head.is_value() && head.kind != DeclKind::Const && imported) {
        mention(name, entity.symbol(Space::Value));
        report(!rules.catch_all_name_codes ? Code::M036
               : reads_only_constants()    ? Code::N003
                                           : Code::N002,
               name,
               fmt::format("{} is computed at run time, so its module needs `include` rather than `import`",
                           quoted(name)));
        return {};
    }
    accept(path, entity, Space::Value);
    if (!head.is_value()) {
        report(head.kind == DeclKind::Assert ? Code::A003 : Code::N002, name,
               fmt::format("{} is declared with `{}`, and has no value to read", quoted(name),
                           kind_text(head.kind)));
        return {};
    }
    // An item that imports a run-time value is reported itself.
    if (head.kind != DeclKind::Const && entity.route.empty() && &entity.decl->module() != &module) return {};
    if (reads_only_constants() && head.kind != DeclKind::Const) {
        report(entity.route.empty() || !path.holder.missing() || rules.catch_all_name_codes ? Code::N005
                                                                                            : Code::M036,
               at,
               fmt::format("only constants can be read here, and {} is a `{}`", quoted(name),
                           kind_text(head.kind)))
            .related.push_back({entity.decl, no_expr, "declared here"});
        return {};
    }
    const Type type = entity.decl->signature(entity.env).type;
    Typed value =
        own_entries_ && entity.decl == &decl && entity.route.empty()
            ? emitter_.local(type, *own_entries_)
            : emitter_.read(type,
                            {.decl = entity.decl, .route = std::move(entity.route), .lag = lag, .at = at});
    if (rules.reading_drops_the_zone && type.scalar().is(TypeKind::Datetime))
        value = emitter_.emit(type, instr::Show{value.code});
    return fields(value, path.rest.subspan(1));
}

Typed Checker::label(ExprId id) {
    const AxisRef index = axis(lowered.operand(id, 0));
    return index ? label_of(index, lowered.operand(id, 1)) : Typed{};
}

Typed Checker::label_of(const AxisRef& index, ExprId name) {
    if (!index) return {};
    const std::optional<std::uint32_t> position = label_position(index, name, Code::I002);
    const bool awaited = index.data->size == 0 && index.data->kind == AxisData::Kind::Labels;
    return position || awaited ? emitter_.integer(Type::key(index.axis), position.value_or(0)) : Typed{};
}

// A formula that names a label or a constructor cannot follow an include that replaces them.
void Checker::check_rebindable(Decl* written, ExprId at) {
    if (written == nullptr || reported_rebindable_) return;
    const Head& head = written->head();
    const DeclKind kind = lowered.head.kind;
    const bool is_sink = kind == DeclKind::Assert || lowered.head.is_plot();
    if (env.find(written) != nullptr) {
        reported_rebindable_ =
            !head.required && (kind == DeclKind::Param || !rules.bodies_can_rely_on_defaults);
        if (reported_rebindable_) {
            report(Code::V005, at,
                   fmt::format("this relies on the `{}` that the include replaces, so it must bind `{}` too",
                               head.name.text(), lowered.head.name.text()));
        }
    } else if (head.visibility == Visibility::Bindable && head.kind == DeclKind::Index &&
               &written->module() == &module && kind != DeclKind::Param && kind != DeclKind::Binding &&
               (!is_sink || lowered.head.visibility != Visibility::Private)) {
        reported_rebindable_ = true;
        report(
            Code::V004, at,
            fmt::format("an include can replace the labels of `{}`, so only a param's default can name them",
                        head.name.text()))
            .related.push_back({written, no_expr, "declared `pub(bind)` here"});
    }
}

std::optional<std::uint32_t> Checker::label_position(const AxisRef& index, ExprId name, Code unknown) {
    const Name label = lowered.name_of(name);
    if (!index || !label) return std::nullopt;
    const bool was_failed = failed();
    check_rebindable(index.written, name);
    const bool awaited = index.data->size == 0 && index.data->kind == AxisData::Kind::Labels &&
                         rules.labels_of_required_indexes;
    const auto found = index.data->positions.find(label);
    if (awaited || found != index.data->positions.end()) {
        mention(name, {.kind = SymbolKind::Label, .decl = index.axis.decl, .name = label});
        if (!awaited) return found->second;
        emitter_.degrade(Body::Status::Open);
    } else if (was_failed || !failed()) {
        suggest(report(unknown, name,
                       fmt::format("`{}` has no label {}", axis_text(index.axis, module), quoted(name))),
                name, nearest_labels(label, index.axis, index.data, module));
    }
    return std::nullopt;
}

}  // namespace graphcal
