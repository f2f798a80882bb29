// Offers types, dimensions, indexes and units.

#include <algorithm>

#include "analysis/ide/completion/offers.hpp"
#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/semantics/text/value_text.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal::ide::completion {
namespace {

// Such as `m/s`, where no single unit may fit.
void offer_si_unit(Context& context, Type wanted) {
    const std::string unit = wanted ? ValuePrinter(context.module).si_unit(wanted->dimension) : "";
    const auto is_root = [](const Dimension::Factor& factor) { return factor.exponent.denominator != 1; };
    const auto& factors = wanted->dimension.factors();
    if (unit.empty() || is_identifier(unit) || std::any_of(factors.begin(), factors.end(), is_root)) return;
    for (Token token = next_token(unit, 0); token.kind != TokenKind::End;
         token = next_token(unit, token.span.end)) {
        if (token.kind == TokenKind::Word && prelude_unit(Name(token.text), context.rules) == nullptr &&
            !context.scope.find(Name(token.text), Space::Unit).found())
            return;
    }
    offer(context, unit, Kind::Unit, Rank::Near,
          [&context, wanted](Completion& item) { item.detail = cached_type_text(context, wanted); });
}

}  // namespace

void offer_type(Context& context, std::optional<Sort> sort) {
    if (context.qualified && context.scope.holder().found())
        correct_separator(context, member_separator(context));
    if (sort.value_or(Sort::Type) != Sort::Type) {
        offer_sort(context, *sort);
    } else {
        offer_sort(context, Sort::Dimension);
        offer_sort(context, Sort::Type);
    }
    if (sort != Sort::Nat) offer_aliases(context);
}

void offer_sort(Context& context, Sort sort) {
    const Head& own = context.probe.lowered().head;
    const auto offer_space = [&](Space space) {
        context.scope.for_each(space, [&](Name name, const Entity& entity) {
            if (!context.qualified && name == own.name && space_of(own.kind) == space &&
                !(space == Space::Type && context.rules.recursive_types))
                return;
            // An index is the type of its labels, where it is a type at all.
            const auto entries = space == Space::Index && sort == Sort::Type ? entries_of(entity) : nullptr;
            if (!entries || entries->kind == AxisData::Kind::Labels)
                offer_entity(context, name, entity, space, Rank::Declared);
        });
    };
    const auto offer_prelude = [&](Name name, SymbolKind kind) {
        if (!context.qualified && !context.scope.find(name, Space::Dimension).found())
            offer_builtin(context, name, kind, Rank::Builtin);
    };
    const SyntaxNode function = context.probe.enclosing(Syntax::FunctionSignature);
    for (const SyntaxNode generic : (function ? function : context.probe.enclosing(Syntax::TypeDeclaration))
                                        .child(Syntax::TypeParameters)
                                        .parts()) {
        if (!context.qualified && sort_named(Name(generic.part(1).text())) == sort)
            offer(context, generic.part(0).text(), Kind::Generic, Rank::Local,
                  [sort](Completion& item) { item.detail = sort_text(sort); });
    }
    if (sort == Sort::Dimension) {
        offer_space(Space::Dimension);
        for (const PreludeDimension& each : prelude_dimensions())
            offer_prelude(each.name, SymbolKind::BuiltinDimension);
    } else if (sort == Sort::Type) {
        offer_space(Space::Type);
        if (context.rules.index_is_a_type) offer_space(Space::Index);
        for (const char* word : {"Int", "Bool", "Datetime", "Key", "Complex"}) {
            if (is_builtin_name(Name(word), Space::Type, context.rules))
                offer_prelude(Name(word), SymbolKind::BuiltinType);
        }
    } else if (sort == Sort::Index) {
        const size_t first = context.offers.size();
        offer_space(Space::Index);
        // In `table[...]` and `for`, the declared type says which axis comes next.
        const SyntaxNode parent = context.probe.up(1);
        const bool loops = parent.is(Syntax::ForBinding);
        if (loops || parent.is(Syntax::TableAxes)) {
            const ExprId whole = context.probe.enclosing(loops ? Form::For : Form::Table);
            const std::vector<Axis> axes = expectation(context.probe, whole).type.axes();
            const size_t position = loops ? context.probe.up(2).part_count() - 2 : parent.part_count() - 1;
            for (size_t each = first; each < context.offers.size() && position < axes.size(); ++each) {
                if (axes[position].name == context.offers[each].label)
                    context.offers[each].rank = Rank::Fitting;
            }
        }
        if (!context.rules.bare_sizes) offer_prelude(Name("Fin"), SymbolKind::BuiltinType);
        if (context.rules.bare_sizes && loops && !context.qualified)
            offer(context, "range", Kind::Keyword, Rank::Keyword);
    }
}

void offer_type_argument(Context& context) {
    const bool in_type = context.probe.up(1).is(Syntax::GenericType);
    const std::vector<Name> path = names_of(context.probe.up(in_type ? 1 : 2).part(0));
    const size_t position = context.probe.up(1).part_count() - (in_type ? 2 : 1);
    const Entity type = Visible(context.module).find(path, in_type ? Space::Type : Space::Constructor);
    if (type.found()) {
        const std::vector<GenericParameter>& generics = type.decl->signature().generics;
        return position < generics.size() ? offer_type(context, generics[position].sort) : void();
    }
    const Name name = path.empty() ? Name() : path.back();
    if (name == "Datetime" || name == "epoch") return offer_time_scales(context);
    offer_type(context, name == "Key" ? Sort::Index : name == "Complex" ? Sort::Dimension : Sort::Type);
}

void offer_time_scales(Context& context) {
    for (const std::string_view scale : time_scale_names) {
        if (!context.qualified) offer_builtin(context, Name(scale), SymbolKind::BuiltinType, Rank::Builtin);
    }
}

void offer_aliases(Context& context) {
    const bool in_formula = context.probe.expects("@");
    context.scope.for_each(Space::Alias, [&](Name name, const Entity& alias) {
        if (alias.decl->head().kind != DeclKind::Plugin || in_formula)
            offer_entity(context, name, alias, Space::Alias, Rank::Keyword);
    });
}

void offer_units(Context& context) {
    const Type wanted = expected_unit(context.probe);
    const Head& own = context.probe.lowered().head;
    const bool imported =
        context.scope.holder().found() && context.scope.holder().decl->head().kind == DeclKind::Import;
    const bool constants_only = !context.rules.every_unit_is_constant && (in_constant(context) || imported);
    if (context.scope.holder().found()) correct_separator(context, member_separator(context));
    context.scope.for_each(Space::Unit, [&](Name name, const Entity& unit) {
        if ((constants_only && !unit.decl->head().constant) ||
            (own.kind == DeclKind::Unit && name == own.name && !context.qualified))
            return;
        const bool fits = wanted && unit.decl->signature(unit.env).type == wanted;
        offer_entity(context, name, unit, Space::Unit, fits ? Rank::Fitting : Rank::Declared);
    });
    offer_aliases(context);
    if (context.qualified) return;
    for (const PreludeUnit& each : prelude_units()) {
        if (!(context.rules.*each.rule) || context.scope.find(each.name, Space::Unit).found()) continue;
        offer_builtin(context, each.name, SymbolKind::BuiltinUnit,
                      Type::quantity(each.dimension) == wanted ? Rank::Fitting : Rank::Builtin);
    }
    const Token& previous = context.probe.around().previous;
    if (!previous.is("*") && !previous.is("/")) return offer_si_unit(context, wanted);
    // With a space after it, the operator more likely goes on with the formula than with the unit.
    if (context.probe.enclosing(Syntax::Quantity) && previous.span.end < context.probe.around().word.start) {
        context.expected = {};
        offer_references(context, "@");
    }
}

}  // namespace graphcal::ide::completion
