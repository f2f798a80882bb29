// Offers types, dimensions, indexes and units.

#include <algorithm>

#include "analysis/ide/completion/completer.hpp"
#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/semantics/text/value_text.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal::ide {

// Without a sort, it is whatever can be a value's type.
void Completer::offer_type(std::optional<Sort> sort) {
    if (qualified_ && scope_.holder().found()) respell(member_separator());
    if (sort.value_or(Sort::Type) != Sort::Type) {
        offer_sort(*sort);
    } else {
        offer_sort(Sort::Dimension);
        offer_sort(Sort::Type);
    }
    if (sort != Sort::Nat) offer_aliases();
}

void Completer::offer_sort(Sort sort) {
    const Head& own = probe_.lowered().head;
    const auto offer_space = [&](Space space) {
        scope_.for_each(space, [&](Name name, const Entity& entity) {
            if (!qualified_ && name == own.name && space_of(own.kind) == space &&
                !(space == Space::Type && rules_.recursive_types))
                return;
            // An index is the type of its labels, where it is a type at all.
            const auto entries = space == Space::Index && sort == Sort::Type ? entries_of(entity) : nullptr;
            if (!entries || entries->kind == AxisData::Kind::Labels)
                offer_entity(name, entity, space, Rank::Declared);
        });
    };
    const auto offer_prelude = [&](Name name, SymbolKind kind) {
        if (!qualified_ && !scope_.find(name, Space::Dimension).found())
            offer_builtin(name, kind, Rank::Builtin);
    };
    const SyntaxNode function = probe_.enclosing(Syntax::FunctionSignature);
    for (const SyntaxNode generic : (function ? function : probe_.enclosing(Syntax::TypeDeclaration))
                                        .child(Syntax::TypeParameters)
                                        .parts()) {
        if (!qualified_ && sort_named(Name(generic.part(1).text())) == sort)
            offer(generic.part(0).text(), Kind::Generic, Rank::Local,
                  [sort](Completion& item) { item.detail = sort_text(sort); });
    }
    if (sort == Sort::Dimension) {
        offer_space(Space::Dimension);
        for (const PreludeDimension& each : prelude_dimensions())
            offer_prelude(each.name, SymbolKind::BuiltinDimension);
    } else if (sort == Sort::Type) {
        offer_space(Space::Type);
        if (rules_.index_is_a_type) offer_space(Space::Index);
        for (const char* word : {"Int", "Bool", "Datetime", "Key", "Complex"}) {
            if (is_builtin_name(Name(word), Space::Type, rules_))
                offer_prelude(Name(word), SymbolKind::BuiltinType);
        }
    } else if (sort == Sort::Index) {
        const size_t first = offers_.size();
        offer_space(Space::Index);
        // In `table[...]` and `for`, the declared type says which axis comes next.
        const SyntaxNode parent = probe_.up(1);
        const bool loops = parent.is(Syntax::ForBinding);
        if (loops || parent.is(Syntax::TableAxes)) {
            const ExprId whole = probe_.enclosing(loops ? Form::For : Form::Table);
            const std::vector<Axis> axes = expectation(probe_, whole).type.axes();
            const size_t position = loops ? probe_.up(2).part_count() - 2 : parent.part_count() - 1;
            for (size_t each = first; each < offers_.size() && position < axes.size(); ++each) {
                if (axes[position].name == offers_[each].label) offers_[each].rank = Rank::Fitting;
            }
        }
        if (!rules_.bare_sizes) offer_prelude(Name("Fin"), SymbolKind::BuiltinType);
        if (rules_.bare_sizes && loops && !qualified_) offer("range", Kind::Keyword, Rank::Keyword);
    }
}

void Completer::offer_type_argument() {
    const bool in_type = probe_.up(1).is(Syntax::GenericType);
    const std::vector<Name> path = names_of(probe_.up(in_type ? 1 : 2).part(0));
    const size_t position = probe_.up(1).part_count() - (in_type ? 2 : 1);
    const Entity type = Visible(module_).find(path, in_type ? Space::Type : Space::Constructor);
    if (type.found()) {
        const std::vector<GenericParameter>& generics = type.decl->signature().generics;
        return position < generics.size() ? offer_type(generics[position].sort) : void();
    }
    const Name name = path.empty() ? Name() : path.back();
    if (name == "Datetime" || name == "epoch") return offer_time_scales();
    offer_type(name == "Key" ? Sort::Index : name == "Complex" ? Sort::Dimension : Sort::Type);
}

void Completer::offer_time_scales() {
    for (const std::string_view scale : time_scale_names) {
        if (!qualified_) offer_builtin(Name(scale), SymbolKind::BuiltinType, Rank::Builtin);
    }
}

void Completer::offer_aliases() {
    const bool in_formula = probe_.expects("@");
    scope_.for_each(Space::Alias, [&](Name name, const Entity& alias) {
        if (alias.decl->head().kind != DeclKind::Plugin || in_formula)
            offer_entity(name, alias, Space::Alias, Rank::Keyword);
    });
}

void Completer::offer_units() {
    const Type wanted = expected_unit(probe_);
    const Head& own = probe_.lowered().head;
    const bool imported = scope_.holder().found() && scope_.holder().decl->head().kind == DeclKind::Import;
    const bool constants_only = !rules_.every_unit_is_constant && (in_constant() || imported);
    if (scope_.holder().found()) respell(member_separator());
    scope_.for_each(Space::Unit, [&](Name name, const Entity& unit) {
        if ((constants_only && !unit.decl->head().constant) ||
            (own.kind == DeclKind::Unit && name == own.name && !qualified_))
            return;
        const bool fits = wanted && unit.decl->signature(unit.env).type == wanted;
        offer_entity(name, unit, Space::Unit, fits ? Rank::Fitting : Rank::Declared);
    });
    offer_aliases();
    if (qualified_) return;
    for (const PreludeUnit& each : prelude_units()) {
        if (!(rules_.*each.rule) || scope_.find(each.name, Space::Unit).found()) continue;
        offer_builtin(each.name, SymbolKind::BuiltinUnit,
                      Type::quantity(each.dimension) == wanted ? Rank::Fitting : Rank::Builtin);
    }
    const Token& previous = probe_.around().previous;
    if (!previous.is("*") && !previous.is("/")) return offer_si_unit(wanted);
    // With a space after it, the operator more likely goes on with the formula than with the unit.
    if (probe_.enclosing(Syntax::Quantity) && previous.span.end < probe_.around().word.start) {
        expected_ = {};
        offer_references("@");
    }
}

// Such as `m/s`, where no single unit may fit.
void Completer::offer_si_unit(Type wanted) {
    const std::string unit = wanted ? ValuePrinter(module_).si_unit(wanted->dimension) : "";
    const auto is_root = [](const Dimension::Factor& factor) { return factor.exponent.denominator != 1; };
    const auto& factors = wanted->dimension.factors();
    if (unit.empty() || is_identifier(unit) || std::any_of(factors.begin(), factors.end(), is_root)) return;
    for (Token token = next_token(unit, 0); token.kind != TokenKind::End;
         token = next_token(unit, token.span.end)) {
        if (token.kind == TokenKind::Word && prelude_unit(Name(token.text), rules_) == nullptr &&
            !scope_.find(Name(token.text), Space::Unit).found())
            return;
    }
    offer(unit, Kind::Unit, Rank::Near, [this, wanted](Completion& item) { item.detail = text_of(wanted); });
}

}  // namespace graphcal::ide
