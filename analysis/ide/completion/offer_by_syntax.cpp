// Tells from the syntax around the cursor what kind of name belongs there.

#include "analysis/ide/completion/callee.hpp"
#include "analysis/ide/completion/completer.hpp"
#include "analysis/model/lowering/lowerer.hpp"
#include "analysis/semantics/resolve/resolver.hpp"

namespace graphcal::ide {

void Completer::offer_for_name() {
    const SyntaxNode parent = probe_.up(1);
    const bool first = is_first();
    switch (parent.kind()) {
        case Syntax::Reference: return offer_references("");
        case Syntax::DagCall: return offer_outputs(parent);
        case Syntax::FieldExpression:
            return offer_fields(probe_.type_of(probe_.lowered().operand(probe_.parent(probe_.name()), 0)));
        case Syntax::Label: return offer_qualified_labels();
        case Syntax::Pattern: return offer_pattern();
        case Syntax::FieldPattern: return first ? offer_pattern_fields() : void();
        case Syntax::MapEntry: return first ? offer_map_key() : offer_expression();
        case Syntax::KeyTuple: return offer_map_key();
        case Syntax::SliceHeader: return offer_slice_key();
        case Syntax::HeaderRow: return offer_header_cell();
        case Syntax::DataRow: return first ? offer_row_labels() : offer_expression();

        case Syntax::Arguments:
        case Syntax::NamedArgument: return offer_in_arguments();
        case Syntax::Call: return offer_range_words();
        case Syntax::Lambda:
            return parent.last_part().index() == probe_.up(0).index() ? offer_expression() : void();
        case Syntax::SelectionItem:
            return follows("as")
                       ? void()
                       : offer_items(*probe_.drafts()[0], parent.child(Syntax::Marker).text(), true);
        case Syntax::Attribute: return offer_attributes();
        case Syntax::Property: return first ? offer_properties() : offer_expression();
        case Syntax::Mark: return offer_words({"point", "line", "bar", "area", "rect", "tick"}, Kind::Label);
        case Syntax::PlotList: return offer_named(DeclKind::Plot);

        case Syntax::Quantity:
        case Syntax::CompoundUnit:
        case Syntax::ParenthesizedUnit:
        case Syntax::Conversion: return offer_units();

        case Syntax::ForBinding: return first ? void() : offer_type(Sort::Index);
        case Syntax::IndexedType:
        case Syntax::TableAxes: return offer_type(Sort::Index);
        case Syntax::SlotTuple: offer("_", Kind::Keyword, Rank::Fitting); return offer_type(Sort::Index);
        case Syntax::PositionalAxis: return offer_type(Sort::Nat);
        case Syntax::TypeOperation:
        case Syntax::ParenthesizedType:
            return offer_type(probe_.enclosing(Syntax::PositionalAxis) ? Sort::Nat : Sort::Dimension);
        case Syntax::GenericType:
        case Syntax::TypeArguments: return offer_type_argument();
        case Syntax::TypeParameter:
            if (follows(":")) offer_words({"Dim", "Index", "Nat", "Type"}, Kind::Keyword);
            return follows("=") ? offer_type(sort_named(Name(parent.part(1).text()))) : void();
        case Syntax::Field:
        case Syntax::FunctionSignature: return first ? void() : offer_type();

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
        case Syntax::Hole: return offer_expression();
        default: return offer_in_declaration(parent);
    }
}

void Completer::offer_in_declaration(SyntaxNode declaration) {
    switch (declaration.kind()) {
        case Syntax::ParamDeclaration:
        case Syntax::NodeDeclaration:
        case Syntax::Slot:
        case Syntax::AssertDeclaration:
            return follows(":") ? offer_type() : follows("=") ? offer_expression() : void();
        case Syntax::DimensionDeclaration: return follows("=") ? offer_type(Sort::Dimension) : void();
        case Syntax::UnitDeclaration:
            return follows(":") ? offer_type(Sort::Dimension) : follows("unit") ? void() : offer_units();
        case Syntax::IndexDeclaration: return follows(":") ? offer_type(Sort::Dimension) : void();
        case Syntax::ImportDeclaration: return follows("import") ? offer_path() : void();
        case Syntax::IncludeDeclaration: return follows("include") ? offer_path() : void();
        default: return;
    }
}

void Completer::offer_in_arguments() {
    const SyntaxNode parent = probe_.up(1);
    const std::vector<Callee> forms = callees(probe_);
    const bool named = parent.is(Syntax::NamedArgument);
    if (named && follows(":")) {
        const Name name(parent.child(Syntax::Identifier).text());
        Module* target = forms.empty() ? nullptr : forms[0].module;
        Decl* bound = target != nullptr ? bound_declaration(*target, name,
                                                            marker_named(parent.child(Syntax::Marker).text()))
                                        : nullptr;
        const DeclKind kind = bound != nullptr ? bound->head().kind : DeclKind::None;
        if (kind == DeclKind::Index) return offer_binding(Sort::Index);
        if (kind == DeclKind::Dimension) return offer_binding(Sort::Dimension);
        if (kind == DeclKind::Type) return offer_binding(Sort::Type);
        return offer_expression();
    }
    const SyntaxNode call = probe_.up(named ? 3 : 2);
    const size_t position = parent.part_count() - 1;
    if (named || !call.is(Syntax::Call) || (!forms.empty() && forms[0].takes_names)) {
        if (!qualified_) offer_parameters(forms, parent.child(Syntax::Marker).text());
    } else if (probe_.up(3).is(Syntax::IndexDeclaration) && position == 2) {
        const bool counted = call.part(0).text() == "linspace" && !rules_.stepped_linspace;
        offer_words({counted ? "points" : "step"}, Kind::Property, true);
    } else if (const std::string_view wanted = !forms.empty() && position < forms[0].parameters.size()
                                                   ? std::string_view(forms[0].parameters[position].text)
                                                   : "";
               wanted.starts_with("axis:")) {
        offer_type(Sort::Index);
    } else if (wanted.starts_with("scale:")) {
        offer_time_scales();
    } else if (wanted.starts_with('|')) {
        offer_snippet(wanted, std::string(wanted.substr(0, wanted.rfind('|') + 1)) + " $0", "One step");
    } else {
        offer_expression();
    }
}

}  // namespace graphcal::ide
