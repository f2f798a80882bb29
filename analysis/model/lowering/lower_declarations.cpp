// Lowers each kind of declaration.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/model/lowering/lowerer.hpp"

namespace graphcal {

void Lowerer::begin(DeclKind kind, SyntaxNode node, SyntaxNode identifier) {
    result_.decls.emplace_back();
    LoweredDecl& decl = out();
    decl.extent = node.span();
    decl.head.kind = kind;
    // About one expression for every two nodes; this spares most of the regrowth.
    const size_t estimate = tree_.entries[node.index()].size / 2 + 2;
    decl.exprs.reserve(estimate);
    decl.spans.reserve(estimate);
    decl.operand_ids.reserve(estimate);
    if (identifier) decl.name = name(identifier);
    decl.head.name = decl.name_of(decl.name);
    if (const SyntaxNode word = node.child(Syntax::Visibility)) {
        decl.head.visibility = word.child("bind") ? Visibility::Bindable : Visibility::Public;
    }
    const size_t mark = pending_.size();
    for (const SyntaxNode attribute : node.parts()) {
        if (!attribute.is(Syntax::Attribute)) break;
        const auto argument = [&](SyntaxNode part) {
            if (rules_.no_expected_positions && part.is(Syntax::Position))
                not_in_edition(part.span(), "positions in attributes");
            return key(part);
        };
        const ExprId arguments = attribute.child("(")
                                     ? list(attribute.span(), attribute.parts().after_first(), argument)
                                     : no_expr;
        push(named(attribute.part(0), arguments, attribute.span()));
    }
    if (pending_.size() > mark) decl.attributes = finish(Form::List, node.span(), mark);
}

void Lowerer::declaration(SyntaxNode node) {
    const SyntaxNode identifier = node.child(Syntax::Identifier);
    switch (node.kind()) {
        case Syntax::ParamDeclaration:
        case Syntax::NodeDeclaration: return value_declaration(node);
        case Syntax::MultiDeclaration: return multi_declaration(node);
        case Syntax::AssertDeclaration:
            begin(DeclKind::Assert, node, identifier);
            out().value = expression(node.after("="));
            return;
        case Syntax::DimensionDeclaration:
            begin(DeclKind::Dimension, node, identifier);
            out().value = type(node.after("="));
            out().head.base = static_cast<bool>(node.child("base"));
            out().head.required = !out().head.base && out().value == no_expr;
            return;
        case Syntax::UnitDeclaration: return unit_declaration(node);
        case Syntax::IndexDeclaration: return index_declaration(node);
        case Syntax::TypeDeclaration: return type_declaration(node);
        case Syntax::DagDeclaration: return begin(DeclKind::Dag, node, identifier);
        case Syntax::ImportDeclaration:
        case Syntax::IncludeDeclaration: return module_use(node);
        case Syntax::PluginDeclaration: return plugin(node);
        case Syntax::PlotDeclaration: return plot(node);
        default: return;
    }
}

void Lowerer::value_head(SyntaxNode node) {
    const DeclKind kind = node.child("param")   ? DeclKind::Param
                          : node.child("const") ? DeclKind::Const
                                                : DeclKind::Node;
    begin(kind, node, node.child(Syntax::Identifier));
    const SyntaxNode written = node.after(":");
    const ExprId declared = type(written);
    out().type = tree_.damaged(written.span()) ? damaged(declared) : declared;
}

void Lowerer::value_declaration(SyntaxNode node) {
    value_head(node);
    out().value = expression(node.after("="));
    out().head.required = out().value == no_expr;
}

void Lowerer::unit_declaration(SyntaxNode node) {
    begin(DeclKind::Unit, node, node.child(Syntax::Identifier));
    const SyntaxNode base = node.child("base");
    const SyntaxNode scale = node.after("=");
    out().head.base = base && !scale;
    out().head.constant = base || node.child("const");
    out().type = type(node.after(":"));
    if (!scale) return;
    if (base && !rules_.defined_base_units) {
        fault(Code::P001, base.span(),
              "a `base unit` has no definition; one that has is a `const unit` or a `unit`")
            .fixes.push_back({"Write `const`", {{base.span(), "const"}}});
    }
    const std::optional<double> plain = scale.is(Syntax::Number) ? real(scale) : std::nullopt;
    const ExprId amount = plain ? add(Form::Real, scale.span(), {}, std::bit_cast<std::uint64_t>(*plain))
                          : scale.is(Syntax::Number) ? add(Form::Invalid, scale.span())
                                                     : expression(scale);
    out().value =
        add(Form::List, {scale.span().start, node.last_part().span().end}, {amount, unit(node.last_part())});
}

void Lowerer::index_declaration(SyntaxNode node) {
    begin(DeclKind::Index, node, node.child(Syntax::Identifier));
    out().type = type(node.after(":"));
    const SyntaxNode value = node.after("=");
    out().head.required = !value;
    if (value.is(Syntax::LabelList)) {
        out().value = list(value.span(), value.parts(), [&](SyntaxNode part) { return name(part); });
    } else if (value) {
        const SyntaxNode word = value.part(0);
        const SyntaxNode arguments = value.child(Syntax::Arguments);
        const SyntaxNode last = arguments.part(2);
        const bool counted = last.part(0).text() == "points";
        const std::string_view wanted = counted || rules_.stepped_linspace ? "linspace" : "range";
        if (counted && rules_.stepped_linspace) {
            not_in_edition(last.part(0).span(), "`points:`; give a `step:`");
        } else if (word.text() != wanted) {
            respell(word.span(), wanted, counted ? "for a number of points" : "for an axis with a step");
        }
        out().value =
            add(Form::Call, value.span(),
                {expression(arguments.part(0)), expression(arguments.part(1)), expression(last.last_part())},
                counted ? 1 : 0);
    }
}

ExprId Lowerer::type_parameters(SyntaxNode node) {
    return list(node.span(), node.parts(), [&](SyntaxNode part) {
        return add(Form::Named, part.span(), {name(part.part(0)), name(part.part(1)), type(part.after("="))});
    });
}

ExprId Lowerer::fields(SyntaxNode node) {
    return list(node.span(), node.parts(),
                [&](SyntaxNode part) { return named(part.part(0), type(part.part(1)), part.span()); });
}

void Lowerer::type_declaration(SyntaxNode node) {
    begin(DeclKind::Type, node, node.child(Syntax::Identifier));
    out().type = type_parameters(node.child(Syntax::TypeParameters));
    out().head.required = !node.child("{");
    const size_t mark = pending_.size();
    for (const SyntaxNode constructor : node.parts()) {
        if (!constructor.is(Syntax::Constructor)) continue;
        const SyntaxNode payload = constructor.part(1);
        if (payload.child("{") && !rules_.braced_payloads) {
            fault(Code::P001, payload.child("{").span(),
                  "this edition puts a constructor's fields in parentheses")
                .fixes.push_back({"Use parentheses",
                                  {{payload.child("{").span(), "("}, {payload.child("}").span(), ")"}}});
        }
        push(named(constructor.part(0), fields(payload), constructor.span()));
    }
    out().value = finish(Form::List, node.span(), mark);
}

void Lowerer::module_use(SyntaxNode node) {
    const bool included = node.is(Syntax::IncludeDeclaration);
    const SyntaxNode module = node.after(included ? "include" : "import");
    const SyntaxNode selection = node.child(Syntax::Selection);
    const SyntaxNode alias = node.after("as");
    begin(included ? DeclKind::Include : DeclKind::Import, node, alias);
    out().value = path(module);
    Head& head = out().head;
    head.aliased = static_cast<bool>(alias);
    head.selective = static_cast<bool>(selection);
    if (!alias) head.name = out().name_of(out().value);
    if (const SyntaxNode colons = module.child("::")) respell(colons.span(), ".", "inside a module's path");
    if (selection) member_separator(node.child("::") ? node.child("::") : node.child("."));

    if (const SyntaxNode word = node.child(Syntax::Visibility)) {
        if (!rules_.public_includes && (included || selection)) {
            fault(Code::P001, word.span(), "in this edition, `pub` goes on each item that is passed on");
        }
        for (const SyntaxNode each : selection.parts()) {
            if (const SyntaxNode again = each.child(Syntax::Visibility); again && rules_.public_includes) {
                fault(Code::P001, again.span(), "the whole declaration is `pub` already");
            }
        }
    }

    const SyntaxNode arguments = node.child(Syntax::Arguments);
    for (const SyntaxNode binding : arguments.parts()) {
        if (!binding.is(Syntax::NamedArgument) || is_overridden(binding, arguments)) continue;
        begin(DeclKind::Binding, binding, binding.child(Syntax::Identifier));
        out().head.marker = binding_marker(binding);
        out().value = expression(binding.last_part());
    }
    for (const SyntaxNode each : selection.parts())
        item(each, included ? DeclKind::Include : DeclKind::Import);
}

void Lowerer::item(SyntaxNode node, DeclKind owner) {
    const SyntaxNode alias = node.after("as");
    begin(DeclKind::Item, node, alias);
    out().value = name(node.child(Syntax::Identifier));
    Head& head = out().head;
    head.aliased = static_cast<bool>(alias);
    head.original = out().name_of(out().value);
    if (!alias) {
        out().name = out().value;
        head.name = head.original;
    }
    if (result_.decls.front().head.visibility != Visibility::Private) head.visibility = Visibility::Public;
    const SyntaxNode marker = node.child(Syntax::Marker);
    head.marker = marker_named(marker.text());
    if (marker && rules_.unmarked_items && (owner == DeclKind::Include || head.marker != Marker::Type)) {
        fault(Code::P001, marker.span(),
              fmt::format("this edition has no `{}` before an item", marker.text()))
            .fixes.push_back({fmt::format("Remove `{}`", marker.text()),
                              {{{marker.span().start, out().spans[out().value].start}, ""}}});
    }
}

void Lowerer::plugin(SyntaxNode node) {
    begin(DeclKind::Plugin, node, node.after("as"));
    out().head.aliased = true;
    out().value = string(node.child(Syntax::String));
    if (!rules_.plugins) not_in_edition(node.after("import").span(), "plugins");
    for (const SyntaxNode function : node.parts()) {
        if (!function.is(Syntax::FunctionSignature)) continue;
        begin(DeclKind::Function, function, function.part(0));
        out().type = type_parameters(function.child(Syntax::TypeParameters));
        out().value = add(Form::List, function.span(),
                          {fields(function.child(Syntax::FieldList)), type(function.after("->"))});
    }
}

void Lowerer::plot(SyntaxNode node) {
    const DeclKind kind = node.child("plot")     ? DeclKind::Plot
                          : node.child("figure") ? DeclKind::Figure
                                                 : DeclKind::Layer;
    begin(kind, node, node.child(Syntax::Identifier));
    const SyntaxNode body = node.child(Syntax::PropertyList);
    out().value = properties(body);
    if (rules_.free_plot_fields) return;
    const Span at = out().spans[out().name];
    if (kind == DeclKind::Plot && !body.child(Syntax::Encoding).child(Syntax::PropertyList).part(0)) {
        fault(Code::P019, at, "this plot needs an `encode:` with at least one channel");
    } else if (kind != DeclKind::Plot && !body.child(Syntax::PlotList).part(0)) {
        fault(Code::P020, at, "expected `plots:` with at least one plot");
    }
}

ExprId Lowerer::properties(SyntaxNode node) {
    std::vector<std::string_view> seen;
    return list(node.span(), node.parts(), [&](SyntaxNode part) {
        const SyntaxNode word = *part.children();
        if (!rules_.free_plot_fields && std::find(seen.begin(), seen.end(), word.text()) != seen.end()) {
            fault(Code::P018, word.span(), fmt::format("`{}` is given twice", word.text()));
        }
        seen.push_back(word.text());
        const ExprId title =
            add(Form::Name, word.span(), {}, std::bit_cast<std::uint64_t>(Name(word.text())));
        if (part.is(Syntax::Property))
            return add(Form::Named, part.span(), {title, expression(part.part(1))});
        if (part.is(Syntax::PlotList)) {
            return add(Form::Named, part.span(),
                       {title, list(part.span(), part.parts(), [&](SyntaxNode each) { return name(each); })});
        }
        const ExprId inner = properties(part.child(Syntax::PropertyList));
        return add(Form::Named, part.span(),
                   {title, inner, part.is(Syntax::Mark) ? name(part.part(0)) : no_expr});
    });
}

}  // namespace graphcal
