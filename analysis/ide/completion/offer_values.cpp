// Offers what can stand in a formula.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/edit/written.hpp"
#include "analysis/eval/printer.hpp"
#include "analysis/ide/completion/offers.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal::ide::completion {
namespace {

/// Whether a path starts with `@`.
enum class PathStart : std::uint8_t { Sigil, Name };

// The one constructor whose fields a dot can read; null for any other type.
const Variant* readable_variant(Type type) {
    if (!type.is(TypeKind::Record)) return nullptr;
    const Signature& signature = type->decl->signature(type->env);
    return signature.variants.size() == 1 ? signature.variant(type->name) : nullptr;
}

Type field_of(Type record, Name field) {
    return readable_variant(record) != nullptr ? field_type(record, record->name, field) : Type();
}

Type type_of_value(const Entity& value) {
    return value.found() && value.decl->head().is_value() ? value.decl->signature(value.env).type : Type();
}

Rank rank_of(const Context& context, Type type, Rank otherwise) {
    const Type wanted = context.expected.type;
    const bool indexed = type.is(TypeKind::Indexed);
    if (context.expected.collection) {
        return !indexed ? otherwise : !wanted || type.scalar() == wanted ? Rank::Fitting : Rank::Near;
    }
    if (!wanted || !type) return otherwise;
    if (type == wanted) return otherwise == Rank::Local ? Rank::FittingLocal : Rank::Fitting;
    return type.scalar() == wanted.scalar() ? Rank::Near : otherwise;
}

// The type of the qualifiers, if they are a variable or a value, and then perhaps its fields.
Type qualified_type(const Context& context, PathStart start) {
    const bool with_sigil = start == PathStart::Sigil;
    const std::span<const Name> names = context.probe.qualifiers();
    Type type;
    size_t used = 1;
    for (const Probe::Local& local : with_sigil ? std::vector<Probe::Local>() : context.probe.locals()) {
        if (local.name == names[0]) type = local.type;
    }
    for (size_t length = 1; !type && length <= names.size(); ++length) {
        if (!with_sigil && !context.rules.bare_constants && length == 1) continue;
        type = type_of_value(Visible(context.module).find(names.first(length), Space::Value));
        used = length;
    }
    for (const Name field : names.subspan(used)) type = field_of(type, field);
    return type;
}

void offer_functions(Context& context) {
    for (Decl* function : context.scope.holder().decl->parts()) {
        offer(context, function->head().name.text(), Kind::Function, Rank::Declared,
              [&context, function](Completion& item) {
                  const Callee callee = function_callee(*function);
                  item.card = callee.card;
                  item.card->signature = item.detail = callee.signature();
                  item.is_snippet = context.with_snippets && !followed_by(context, "(");
                  if (item.is_snippet) item.text = item.label + "($0)";
              });
    }
}

// After a name without `@`: an index, a variable or a module.
void offer_members(Context& context) {
    const Entity& holder = context.scope.holder();
    if (const Type record = qualified_type(context, PathStart::Name); record.is(TypeKind::Record))
        return context.probe.around().previous.is(".") ? offer_fields(context, record) : void();
    offer_qualified_labels(context);
    if (!holder.found() || holder.decl->head().kind == DeclKind::Dag) return;
    correct_separator(context, member_separator(context));
    if (holder.decl->head().kind == DeclKind::Plugin) return offer_functions(context);
    context.scope.for_each(Space::Value, [&](Name name, const Entity& value) {
        if (value.decl->head().kind == DeclKind::Const)
            offer_value(context, name, value, "", rank_of(context, type_of_value(value), Rank::Declared));
    });
    context.scope.for_each(Space::Constructor, [&](Name name, const Entity& constructor) {
        offer_constructor(context, name.str(), constructor,
                          context.expected.type->decl == constructor.decl ? Rank::Fitting : Rank::Declared,
                          ConstructorUse::Value);
    });
    offer_type(context, Sort::Index);
}

}  // namespace

bool in_constant(const Context& context) {
    const Head& head = context.probe.lowered().head;
    return head.kind == DeclKind::Const || context.probe.enclosing(Syntax::BoundedType) ||
           (head.constant && !context.rules.every_unit_is_constant);
}

void offer_expression(Context& context) {
    if (context.qualified) return offer_members(context);
    for (const Probe::Local& local : context.probe.locals()) {
        offer(context, local.name.text(), Kind::Local, rank_of(context, local.type, Rank::Local),
              [&context, type = local.type](Completion& item) {
                  item.detail = cached_type_text(context, type);
              });
    }
    if (context.expected.type.is(TypeKind::Key)) offer_keys(context, context.expected.type->axis, {});
    offer_references(context, "@");
    context.scope.for_each(Space::Constructor, [&](Name name, const Entity& constructor) {
        offer_constructor(context, name.str(), constructor,
                          context.expected.type->decl == constructor.decl ? Rank::Fitting : Rank::Declared,
                          ConstructorUse::Value);
    });
    if (Decl* type = context.expected.type.is(TypeKind::Record) ? context.expected.type->decl : nullptr) {
        for (const Variant& variant : type->signature().variants) {
            const Name name = variant.constructor->name;
            const std::string spelt =
                written_name(Space::Constructor, *type, name, context.module).value_or("");
            if (!spelt.empty() && !is_identifier(spelt))
                offer_constructor(context, spelt, {.decl = type, .name = name}, Rank::Fitting,
                                  ConstructorUse::Value);
        }
    }
    context.scope.for_each(Space::Index, [&](Name name, const Entity& index) {
        const std::shared_ptr<const AxisData> entries = entries_of(index);
        if (entries && !entries->labels.empty())
            offer_entity(context, name, index, Space::Index, Rank::Qualifier);
    });
    offer_aliases(context);
    for (const PreludeConstant& each : prelude_constants())
        offer_builtin(context, each.name, SymbolKind::BuiltinConstant, Rank::Builtin);
    for (const PreludeFunction& each : prelude_functions()) {
        if (context.rules.*each.rule)
            offer_builtin(context, each.name, SymbolKind::BuiltinFunction, Rank::Builtin);
    }
    offer_expression_words(context);
}

void offer_references(Context& context, std::string_view sigil) {
    const Head& own = context.probe.lowered().head;
    if (own.kind == DeclKind::Index) return;
    const Entity& holder = context.scope.holder();
    const DeclKind held = holder.found() ? holder.decl->head().kind : DeclKind::None;
    if (context.qualified && !context.probe.around().previous.is("::"))
        offer_fields(context, qualified_type(context, PathStart::Sigil));
    if (held == DeclKind::Include) correct_separator(context, member_separator(context));
    const bool constants_only = in_constant(context) || held == DeclKind::Import;
    const bool reads_itself =
        context.rules.self_reading_unfold && context.probe.enclosing(Form::Lambda) != no_expr;
    if (held != DeclKind::Dag) {
        context.scope.for_each(Space::Value, [&](Name name, const Entity& value) {
            const Head& head = value.decl->head();
            const bool is_own = !context.qualified && name == own.name && own.is_value() && !reads_itself;
            const bool is_imported = value.route.empty() && &value.decl->module() != &context.module;
            if (head.is_value() && !is_own &&
                (head.kind == DeclKind::Const || !(constants_only || is_imported)))
                offer_value(context, name, value, sigil,
                            rank_of(context, type_of_value(value), Rank::Declared));
        });
    }
    const size_t first = context.offers.size();
    if (!in_constant(context) || context.rules.calls_in_constants) {
        context.scope.for_each(Space::Dag, [&](Name name, const Entity& dag) {
            if (dag.decl != context.module.dag())
                offer_entity(context, name, dag, Space::Dag, Rank::Qualifier);
        });
    }
    context.scope.for_each(Space::Alias, [&](Name name, const Entity& alias) {
        const DeclKind kind = alias.decl->head().kind;
        if (kind == DeclKind::Include || (kind == DeclKind::Import && sigil.empty()))
            offer_entity(context, name, alias, Space::Alias, Rank::Qualifier);
    });
    for (size_t each = first; each < context.offers.size(); ++each)
        context.offers[each].label.insert(0, sigil);
}

void offer_value(Context& context, Name name, const Entity& entity, std::string_view sigil, Rank rank) {
    const Kind kind = entity.decl->head().kind == DeclKind::Const ? Kind::Constant : Kind::Value;
    // The output of a call, or of an include that is still being typed, has no single value.
    const bool has_value =
        !context.probe.up(1).is(Syntax::DagCall) && !(context.probe.up(1).is(Syntax::SelectionItem) &&
                                                      context.probe.enclosing(Syntax::IncludeDeclaration));
    offer(context, std::string(sigil).append(name.text()), kind, rank,
          [&context, entity, has_value](Completion& item) {
              constexpr size_t value_width = 40;
              Decl& decl = *entity.decl;
              const Type type = type_of_value(entity);
              item.detail = type && !entity.env.empty() ? cached_type_text(context, type)
                                                        : written(decl, decl.lowered().type);
              item.card = Card{.signature = fmt::format("{} {}: {}", kind_text(decl.head().kind),
                                                        entity.name.text(), item.detail),
                               .comment = comment_for(decl.file().source(), decl.span(no_expr))};
              Computation* computation =
                  has_value ? standalone(context.module).resolve(entity.route, decl) : nullptr;
              if (computation == nullptr || !computation->outcome().known()) return;
              item.detail +=
                  " = " + printer_for(*computation, context.module)
                              .summary(computation->outcome().value, computation->type(), value_width);
          });
}

void offer_constructor(Context& context, const std::string& label, const Entity& constructor, Rank rank,
                       ConstructorUse use) {
    offer(context, label, Kind::Constructor, rank, [&context, constructor, use](Completion& item) {
        const Callee callee = constructor_callee(constructor);
        item.detail = callee.parameters.empty() ? constructor.decl->head().name.str() : callee.signature();
        item.card = callee.card;
        item.card->signature = callee.parameters.empty() ? item.label + ": " + item.detail : item.detail;
        if (!context.with_snippets || callee.parameters.empty() || followed_by(context, "(") ||
            followed_by(context, "<"))
            return;
        std::vector<std::string> fields;
        for (const Callee::Parameter& each : callee.parameters) {
            fields.push_back(use == ConstructorUse::Pattern
                                 ? fmt::format("{0}: ${{{1}:{0}}}", each.name.text(), fields.size() + 1)
                                 : fmt::format("{}: ${}", each.name.text(), fields.size() + 1));
        }
        item.text = fmt::format("{}({})", item.label, fmt::join(fields, ", "));
        item.is_snippet = true;
    });
}

void offer_outputs(Context& context, SyntaxNode call) {
    correct_separator(context, member_separator(context));
    Visible(context.module)
        .through(names_of(call.part(0)))
        .for_each(Space::Value, [&](Name name, const Entity& output) {
            const Head& head = output.decl->head();
            if (context.rules.calls_read_only_nodes ? head.kind != DeclKind::Node : !head.is_value()) return;
            offer_value(context, name, output, "",
                        head.kind == DeclKind::Param
                            ? Rank::Last
                            : rank_of(context, type_of_value(output), Rank::Declared));
        });
}

void offer_fields(Context& context, Type record) {
    const Variant* variant = readable_variant(record);
    for (size_t each = 0; variant != nullptr && each < variant->fields.size(); ++each) {
        const Type type = variant->fields[each];
        offer(context, variant->constructor->fields[each].text(), Kind::Field,
              rank_of(context, type, Rank::Declared), [&context, type, record, each](Completion& item) {
                  item.detail = cached_type_text(context, type);
                  const Callee callee = constructor_callee({.decl = record->decl, .name = record->name});
                  if (each >= callee.parameters.size()) return;
                  item.card = callee.parameters[each].card;
                  item.card->signature = callee.parameters[each].text;
              });
    }
}

void offer_named(Context& context, DeclKind kind) {
    const Names listed = names_already_listed(context);
    context.scope.for_each(Space::Value, [&](Name name, const Entity& entity) {
        if (entity.decl->head().kind == kind && !listed.contains(name.text()))
            offer_entity(context, name, entity, Space::Value, Rank::Declared);
    });
}

}  // namespace graphcal::ide::completion
