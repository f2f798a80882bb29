// Offers what can stand in a formula.

#include <fmt/format.h>

#include "analysis/edit/written.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/ide/completion/completer.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/semantics/text/value_text.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal::ide {
namespace {

// The one constructor whose fields a dot can read; null for any other type.
const Variant* readable_variant(Type type) {
    if (!type.is(TypeKind::Record)) return nullptr;
    const Signature& signature = type->decl->signature(type->env);
    return signature.variants.size() == 1 ? signature.variant(type->name) : nullptr;
}

Type field_of(Type record, Name field) {
    const Variant* variant = readable_variant(record);
    for (size_t each = 0; variant != nullptr && each < variant->fields.size(); ++each) {
        if (variant->constructor->fields[each] == field) return variant->fields[each];
    }
    return {};
}

Type type_of_value(const Entity& value) {
    return value.found() && value.decl->head().is_value() ? value.decl->signature(value.env).type : Type();
}

}  // namespace

Completer::Rank Completer::rank_of(Type type, Rank otherwise) const {
    const Type wanted = expected_.type;
    const bool indexed = type.is(TypeKind::Indexed);
    if (expected_.collection) {
        return !indexed ? otherwise : !wanted || type.scalar() == wanted ? Rank::Fitting : Rank::Near;
    }
    if (!wanted || !type) return otherwise;
    if (type == wanted) return otherwise == Rank::Local ? Rank::FittingLocal : Rank::Fitting;
    return type.scalar() == wanted.scalar() ? Rank::Near : otherwise;
}

bool Completer::in_constant() const {
    const Head& head = probe_.lowered().head;
    return head.kind == DeclKind::Const || probe_.enclosing(Syntax::BoundedType) ||
           (head.constant && !rules_.every_unit_is_constant);
}

void Completer::offer_expression() {
    if (qualified_) return offer_members();
    for (const Probe::Local& local : probe_.locals()) {
        offer(local.name.text(), Kind::Local, rank_of(local.type, Rank::Local),
              [this, type = local.type](Completion& item) { item.detail = text_of(type); });
    }
    if (expected_.type.is(TypeKind::Key)) offer_keys(expected_.type->axis, {});
    offer_references("@");
    scope_.for_each(Space::Constructor, [&](Name name, const Entity& constructor) {
        offer_constructor(name.str(), constructor,
                          expected_.type->decl == constructor.decl ? Rank::Fitting : Rank::Declared, false);
    });
    if (Decl* type = expected_.type.is(TypeKind::Record) ? expected_.type->decl : nullptr) {
        for (const Variant& variant : type->signature().variants) {
            const Name name = variant.constructor->name;
            const std::string spelt = written_name(Space::Constructor, *type, name, module_).value_or("");
            if (!spelt.empty() && !is_identifier(spelt))
                offer_constructor(spelt, {.decl = type, .name = name}, Rank::Fitting, false);
        }
    }
    scope_.for_each(Space::Index, [&](Name name, const Entity& index) {
        const std::shared_ptr<const AxisData> entries = entries_of(index);
        if (entries && !entries->labels.empty()) offer_entity(name, index, Space::Index, Rank::Qualifier);
    });
    offer_aliases();
    for (const PreludeConstant& each : prelude_constants())
        offer_builtin(each.name, SymbolKind::BuiltinConstant, Rank::Builtin);
    for (const PreludeFunction& each : prelude_functions()) {
        if (rules_.*each.rule) offer_builtin(each.name, SymbolKind::BuiltinFunction, Rank::Builtin);
    }
    offer_expression_words();
}

// `sigil` is the `@` that has yet to be typed.
void Completer::offer_references(std::string_view sigil) {
    const Head& own = probe_.lowered().head;
    if (own.kind == DeclKind::Index) return;
    const Entity& holder = scope_.holder();
    const DeclKind held = holder.found() ? holder.decl->head().kind : DeclKind::None;
    if (qualified_ && !probe_.around().previous.is("::")) offer_fields(qualified_type(true));
    if (held == DeclKind::Include) respell(member_separator());
    const bool constants_only = in_constant() || held == DeclKind::Import;
    const bool reads_itself = rules_.self_reading_unfold && probe_.enclosing(Form::Lambda) != no_expr;
    if (held != DeclKind::Dag) {
        scope_.for_each(Space::Value, [&](Name name, const Entity& value) {
            const Head& head = value.decl->head();
            const bool is_own = !qualified_ && name == own.name && own.is_value() && !reads_itself;
            const bool is_imported = value.route.empty() && &value.decl->module() != &module_;
            if (head.is_value() && !is_own &&
                (head.kind == DeclKind::Const || !(constants_only || is_imported)))
                offer_value(name, value, sigil, rank_of(type_of_value(value), Rank::Declared));
        });
    }
    const size_t first = offers_.size();
    if (!in_constant() || rules_.calls_in_constants) {
        scope_.for_each(Space::Dag, [&](Name name, const Entity& dag) {
            if (dag.decl != module_.dag()) offer_entity(name, dag, Space::Dag, Rank::Qualifier);
        });
    }
    scope_.for_each(Space::Alias, [&](Name name, const Entity& alias) {
        const DeclKind kind = alias.decl->head().kind;
        if (kind == DeclKind::Include || (kind == DeclKind::Import && sigil.empty()))
            offer_entity(name, alias, Space::Alias, Rank::Qualifier);
    });
    for (size_t each = first; each < offers_.size(); ++each) offers_[each].label.insert(0, sigil);
}

void Completer::offer_value(Name name, const Entity& entity, std::string_view sigil, Rank rank) {
    const Kind kind = entity.decl->head().kind == DeclKind::Const ? Kind::Constant : Kind::Value;
    // The output of a call, or of an include that is still being typed, has no single value.
    const bool has_value =
        !probe_.up(1).is(Syntax::DagCall) &&
        !(probe_.up(1).is(Syntax::SelectionItem) && probe_.enclosing(Syntax::IncludeDeclaration));
    offer(std::string(sigil).append(name.text()), kind, rank, [this, entity, has_value](Completion& item) {
        constexpr size_t value_width = 40;
        Decl& decl = *entity.decl;
        const Type type = type_of_value(entity);
        item.detail = type && !entity.env.empty() ? text_of(type) : written(decl, decl.lowered().type);
        item.card = Card{.signature = fmt::format("{} {}: {}", kind_text(decl.head().kind),
                                                  entity.name.text(), item.detail),
                         .comment = comment_for(decl.file().source(), decl.span(no_expr))};
        Computation* computation = has_value ? standalone(module_).resolve(entity.route, decl) : nullptr;
        if (computation == nullptr || !computation->outcome().known()) return;
        item.detail += " = " + ValuePrinter::with_named_units(module_).line(computation->outcome().value,
                                                                            computation->type(), value_width);
    });
}

void Completer::offer_constructor(const std::string& label, const Entity& constructor, Rank rank,
                                  bool as_pattern) {
    offer(label, Kind::Constructor, rank, [this, constructor, as_pattern](Completion& item) {
        const Callee callee = constructor_callee(constructor);
        item.detail = callee.parameters.empty() ? constructor.decl->head().name.str() : callee.signature();
        item.card = callee.card;
        item.card->signature = callee.parameters.empty() ? item.label + ": " + item.detail : item.detail;
        if (!with_snippets_ || callee.parameters.empty() || followed_by("(") || followed_by("<")) return;
        std::vector<std::string> fields;
        for (const Callee::Parameter& each : callee.parameters) {
            fields.push_back(as_pattern
                                 ? fmt::format("{0}: ${{{1}:{0}}}", each.name.text(), fields.size() + 1)
                                 : fmt::format("{}: ${}", each.name.text(), fields.size() + 1));
        }
        item.text = fmt::format("{}({})", item.label, fmt::join(fields, ", "));
        item.is_snippet = true;
    });
}

// After a name without `@`: an index, a variable or a module.
void Completer::offer_members() {
    const Entity& holder = scope_.holder();
    if (const Type record = qualified_type(false); record.is(TypeKind::Record))
        return probe_.around().previous.is(".") ? offer_fields(record) : void();
    offer_qualified_labels();
    if (!holder.found() || holder.decl->head().kind == DeclKind::Dag) return;
    respell(member_separator());
    if (holder.decl->head().kind == DeclKind::Plugin) return offer_functions();
    scope_.for_each(Space::Value, [&](Name name, const Entity& value) {
        if (value.decl->head().kind == DeclKind::Const)
            offer_value(name, value, "", rank_of(type_of_value(value), Rank::Declared));
    });
    scope_.for_each(Space::Constructor, [&](Name name, const Entity& constructor) {
        offer_constructor(name.str(), constructor,
                          expected_.type->decl == constructor.decl ? Rank::Fitting : Rank::Declared, false);
    });
    offer_type(Sort::Index);
}

void Completer::offer_functions() {
    for (Decl* function : scope_.holder().decl->parts()) {
        offer(function->head().name.text(), Kind::Function, Rank::Declared,
              [this, function](Completion& item) {
                  const Callee callee = function_callee(*function);
                  item.card = callee.card;
                  item.card->signature = item.detail = callee.signature();
                  item.is_snippet = with_snippets_ && !followed_by("(");
                  if (item.is_snippet) item.text = item.label + "($0)";
              });
    }
}

void Completer::offer_outputs(SyntaxNode call) {
    respell(member_separator());
    Visible(module_)
        .through(names_of(call.part(0)))
        .for_each(Space::Value, [&](Name name, const Entity& output) {
            const Head& head = output.decl->head();
            if (rules_.calls_read_only_nodes ? head.kind != DeclKind::Node : !head.is_value()) return;
            offer_value(
                name, output, "",
                head.kind == DeclKind::Param ? Rank::Last : rank_of(type_of_value(output), Rank::Declared));
        });
}

void Completer::offer_fields(Type record) {
    const Variant* variant = readable_variant(record);
    for (size_t each = 0; variant != nullptr && each < variant->fields.size(); ++each) {
        const Type type = variant->fields[each];
        offer(variant->constructor->fields[each].text(), Kind::Field, rank_of(type, Rank::Declared),
              [this, type, record, each](Completion& item) {
                  item.detail = text_of(type);
                  const Callee callee = constructor_callee({.decl = record->decl, .name = record->name});
                  if (each >= callee.parameters.size()) return;
                  item.card = callee.parameters[each].card;
                  item.card->signature = callee.parameters[each].text;
              });
    }
}

// Assertions or plots, which are named without `@`.
void Completer::offer_named(DeclKind kind) {
    const Names listed = taken();
    scope_.for_each(Space::Value, [&](Name name, const Entity& entity) {
        if (entity.decl->head().kind == kind && !listed.contains(name.text()))
            offer_entity(name, entity, Space::Value, Rank::Declared);
    });
}

// The type of the qualifiers, if they are a variable or a value, and then perhaps its fields.
Type Completer::qualified_type(bool with_sigil) const {
    const std::span<const Name> names = probe_.qualifiers();
    Type type;
    size_t used = 1;
    for (const Probe::Local& local : with_sigil ? std::vector<Probe::Local>() : probe_.locals()) {
        if (local.name == names[0]) type = local.type;
    }
    for (size_t length = 1; !type && length <= names.size(); ++length) {
        if (!with_sigil && !rules_.bare_constants && length == 1) continue;
        type = type_of_value(Visible(module_).find(names.first(length), Space::Value));
        used = length;
    }
    for (const Name field : names.subspan(used)) type = field_of(type, field);
    return type;
}

}  // namespace graphcal::ide
