// Tells from the syntax around the cursor what kind of name belongs there.

#include "analysis/ide/completion/callee.hpp"
#include "analysis/ide/completion/offers.hpp"
#include "analysis/model/lowering/lowerer.hpp"
#include "analysis/semantics/resolve/resolver.hpp"

namespace graphcal::ide::completion {
namespace {

bool follows(const Context& context, std::string_view token) {
    return context.probe.up(1).after(token).index() == context.probe.up(0).index();
}

void offer_in_declaration(Context& context, SyntaxNode declaration) {
    switch (declaration.kind()) {
        case Syntax::ParamDeclaration:
        case Syntax::NodeDeclaration:
        case Syntax::Slot:
        case Syntax::AssertDeclaration:
            return follows(context, ":")   ? offer_type(context)
                   : follows(context, "=") ? offer_expression(context)
                                           : void();
        case Syntax::DimensionDeclaration:
            return follows(context, "=") ? offer_type(context, Sort::Dimension) : void();
        case Syntax::UnitDeclaration:
            return follows(context, ":")      ? offer_type(context, Sort::Dimension)
                   : follows(context, "unit") ? void()
                                              : offer_units(context);
        case Syntax::IndexDeclaration:
            return follows(context, ":") ? offer_type(context, Sort::Dimension) : void();
        case Syntax::ImportDeclaration: return follows(context, "import") ? offer_path(context) : void();
        case Syntax::IncludeDeclaration: return follows(context, "include") ? offer_path(context) : void();
        default: return;
    }
}

void offer_in_arguments(Context& context) {
    const SyntaxNode parent = context.probe.up(1);
    const std::vector<Callee> forms = callees(context.probe);
    const bool named = parent.is(Syntax::NamedArgument);
    if (named && follows(context, ":")) {
        const Name name(parent.child(Syntax::Identifier).text());
        Module* target = forms.empty() ? nullptr : forms[0].module;
        Decl* bound = target != nullptr ? bound_declaration(*target, name,
                                                            marker_named(parent.child(Syntax::Marker).text()))
                                        : nullptr;
        const DeclKind kind = bound != nullptr ? bound->head().kind : DeclKind::None;
        if (kind == DeclKind::Index) return offer_binding(context, Sort::Index);
        if (kind == DeclKind::Dimension) return offer_binding(context, Sort::Dimension);
        if (kind == DeclKind::Type) return offer_binding(context, Sort::Type);
        return offer_expression(context);
    }
    const SyntaxNode call = context.probe.up(named ? 3 : 2);
    const size_t position = parent.part_count() - 1;
    if (named || !call.is(Syntax::Call) || (!forms.empty() && forms[0].takes_names)) {
        if (!context.qualified) offer_parameters(context, forms, parent.child(Syntax::Marker).text());
    } else if (context.probe.up(3).is(Syntax::IndexDeclaration) && position == 2) {
        const bool counted = call.part(0).text() == "linspace" && !context.rules.stepped_linspace;
        offer_property_names(context, {counted ? "points" : "step"});
    } else if (const std::string_view wanted = !forms.empty() && position < forms[0].parameters.size()
                                                   ? std::string_view(forms[0].parameters[position].text)
                                                   : "";
               wanted.starts_with("axis:")) {
        offer_type(context, Sort::Index);
    } else if (wanted.starts_with("scale:")) {
        offer_time_scales(context);
    } else if (wanted.starts_with('|')) {
        offer_snippet(context, wanted, std::string(wanted.substr(0, wanted.rfind('|') + 1)) + " $0",
                      "One step");
    } else {
        offer_expression(context);
    }
}

}  // namespace

void offer_for_name(Context& context) {
    const SyntaxNode parent = context.probe.up(1);
    const bool first = is_first_part(context);
    switch (parent.kind()) {
        case Syntax::Reference: return offer_references(context, "");
        case Syntax::DagCall: return offer_outputs(context, parent);
        case Syntax::FieldExpression:
            return offer_fields(context, context.probe.type_of(context.probe.lowered().operand(
                                             context.probe.parent(context.probe.name()), 0)));
        case Syntax::Label: return offer_qualified_labels(context);
        case Syntax::Pattern: return offer_pattern(context);
        case Syntax::FieldPattern: return first ? offer_pattern_fields(context) : void();
        case Syntax::MapEntry: return first ? offer_map_key(context) : offer_expression(context);
        case Syntax::KeyTuple: return offer_map_key(context);
        case Syntax::SliceHeader: return offer_slice_key(context);
        case Syntax::HeaderRow: return offer_header_cell(context);
        case Syntax::DataRow: return first ? offer_row_labels(context) : offer_expression(context);

        case Syntax::Arguments:
        case Syntax::NamedArgument: return offer_in_arguments(context);
        case Syntax::Call: return offer_range_words(context);
        case Syntax::Lambda:
            return parent.last_part().index() == context.probe.up(0).index() ? offer_expression(context)
                                                                             : void();
        case Syntax::SelectionItem:
            return follows(context, "as") ? void()
                                          : offer_items(context, *context.probe.decls()[0],
                                                        parent.child(Syntax::Marker).text(), Braces::Typed);
        case Syntax::Attribute: return offer_attributes(context);
        case Syntax::Property: return first ? offer_properties(context) : offer_expression(context);
        case Syntax::Mark:
            return offer_words(context, {"point", "line", "bar", "area", "rect", "tick"}, Kind::Label);
        case Syntax::PlotList: return offer_named(context, DeclKind::Plot);

        case Syntax::Quantity:
        case Syntax::CompoundUnit:
        case Syntax::ParenthesizedUnit:
        case Syntax::Conversion: return offer_units(context);

        case Syntax::ForBinding: return first ? void() : offer_type(context, Sort::Index);
        case Syntax::IndexedType:
        case Syntax::TableAxes: return offer_type(context, Sort::Index);
        case Syntax::SlotTuple:
            offer(context, "_", Kind::Keyword, Rank::Fitting);
            return offer_type(context, Sort::Index);
        case Syntax::PositionalAxis: return offer_type(context, Sort::Nat);
        case Syntax::TypeOperation:
        case Syntax::ParenthesizedType:
            return offer_type(context,
                              context.probe.enclosing(Syntax::PositionalAxis) ? Sort::Nat : Sort::Dimension);
        case Syntax::GenericType:
        case Syntax::TypeArguments: return offer_type_argument(context);
        case Syntax::TypeParameter:
            if (follows(context, ":")) offer_words(context, {"Dim", "Index", "Nat", "Type"}, Kind::Keyword);
            return follows(context, "=") ? offer_type(context, sort_named(Name(parent.part(1).text())))
                                         : void();
        case Syntax::Field:
        case Syntax::FunctionSignature: return first ? void() : offer_type(context);

        case Syntax::BinaryExpression:
        case Syntax::UnaryExpression:
        case Syntax::PowerExpression:
        case Syntax::ParenthesizedExpression:
        case Syntax::BinderTuple:
        case Syntax::Subscript:
        case Syntax::IfExpression:
        case Syntax::Block:
        case Syntax::MatchExpression:
        case Syntax::MatchArm:
        case Syntax::Tolerance:
        case Syntax::Hole: return offer_expression(context);
        default: return offer_in_declaration(context, parent);
    }
}

}  // namespace graphcal::ide::completion
