// Lowers formulas.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/model/lowering/lowerer.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {

namespace {

bool ends_in_unit(SyntaxNode node) {
    while (node.is(Syntax::UnaryExpression) || node.is(Syntax::PowerExpression) ||
           node.is(Syntax::BinaryExpression))
        node = node.last_part();
    return node.is(Syntax::Quantity);
}

// Whether the `<` that ends at `offset` has a `>` with a `(` after it, and only names and labels between.
bool looks_generic(std::string_view text, Offset offset) {
    constexpr int longest = 256;
    int angles = 1;
    int brackets = 0;
    for (int count = 0; count < longest; ++count) {
        const Token token = next_token(text, offset);
        offset = token.span.end;
        if (token.kind == TokenKind::End || token.text.find_first_of(";&|={}@") != std::string_view::npos)
            return false;
        if (token.is("(") || token.is("[")) ++brackets;
        if ((token.is(")") || token.is("]")) && --brackets < 0) return false;
        if (token.is("<")) ++angles;
        if (token.is(">") && --angles == 0) return brackets == 0 && next_token(text, offset).is("(");
    }
    return false;
}

// A variable, or a value with `@` whose subscripts, if it has any, are variables.
bool is_dependency(const LoweredDecl& decl, ExprId id) {
    const Form form = decl[id].form;
    if (form != Form::Subscript)
        return form == Form::Name || form == Form::Reference || form == Form::Invalid;
    const auto parts = decl.operands(id);
    return decl[parts[0]].form == Form::Reference &&
           std::all_of(parts.begin() + 1, parts.end(),
                       [&](ExprId each) { return decl[each].form == Form::Name; });
}

}  // namespace

ExprId Lowerer::expression(SyntaxNode node) {
    const auto each = [&](SyntaxNode part) { return expression(part); };
    const auto of_parts = [&](Form form) { return list(node.span(), node.parts(), each, form); };
    switch (node.kind()) {
        case Syntax::None: return no_expr;
        case Syntax::Number: return number(node);
        case Syntax::Quantity: return quantity(node);
        case Syntax::Boolean: return add(Form::Bool, node.span(), {}, node.text() == "true" ? 1 : 0);
        case Syntax::String: return string(node);
        case Syntax::Identifier:
        case Syntax::Path: return value_name(node);
        case Syntax::Label: return label(node);
        case Syntax::Reference: return value_name(node.part(0), node);
        case Syntax::BinaryExpression: return chain(node);
        case Syntax::UnaryExpression: return unary(node);
        case Syntax::PowerExpression: return of_parts(Form::Power);
        case Syntax::ParenthesizedExpression: return of_parts(Form::Parentheses);
        case Syntax::FieldExpression: return of_parts(Form::Field);
        case Syntax::Subscript: return of_parts(Form::Subscript);
        case Syntax::IfExpression: return of_parts(Form::If);
        case Syntax::MatchExpression: return of_parts(Form::Match);
        case Syntax::Lambda: return of_parts(Form::Lambda);
        case Syntax::MatchArm: return arm(node);
        case Syntax::Block: return expression(node.last_part());
        case Syntax::Conversion: {
            const SyntaxNode target = node.part(1);
            return add(Form::Convert, node.span(),
                       {expression(node.part(0)), target.is(Syntax::String) ? string(target) : unit(target)});
        }
        case Syntax::ForExpression: return for_expression(node);
        case Syntax::Call: return call(node);
        case Syntax::NamedArgument: return argument(node);
        case Syntax::DagCall: return dag_call(node);
        case Syntax::Tolerance: return tolerance(node);
        case Syntax::Map: return map(node);
        case Syntax::Table: return table(node);
        case Syntax::GenericType:
            if (!rules_.bindings_are_parsed_as_values) return type(node);
            not_in_edition(node.span(), "type arguments in a binding");
            return add(Form::Invalid, node.span());
        case Syntax::Hole: return hole(node);
        default: return add(Form::Invalid, node.span());
    }
}

ExprId Lowerer::hole(SyntaxNode node) {
    if (!rules_.holes) not_in_edition(node.part(0).span(), "`todo`");
    auto parts = node.parts().after_first();
    if ((*parts).part_count() != 1) fault(Code::P001, (*parts).span(), "expected one type");
    const size_t mark = pending_.size();
    push(type((*parts).part(0)));
    for (const SyntaxNode dependency : ++parts) {
        push(expression(dependency));
        if (is_dependency(out(), pending_.back())) continue;
        fault(Code::P001, dependency.span(),
              "a `todo` holds no formula; list only what it will read: `@value`, `@value[variable]` "
              "or a variable");
    }
    const ExprId result = finish(Form::Hole, node.span(), mark);
    return !rules_.holes ? damaged(result) : result;
}

ExprId Lowerer::chain(SyntaxNode node) {
    const size_t mark = pending_.size();
    Operator op = Operator::None;
    SyntaxNode previous;
    for (const SyntaxNode part : node.children()) {
        if (part.is(Syntax::Token)) {
            op = operator_named(part.spelling());
            if (op == Operator::Less && rules_.comparisons_can_look_generic &&
                (previous.is(Syntax::Identifier) || previous.is(Syntax::Path)) &&
                looks_generic(tree_.text, part.span().end)) {
                fault(Code::P001, part.span(),
                      "this edition reads this `<` as the start of type arguments; put the comparison in "
                      "parentheses")
                    .fixes.push_back({"Add parentheses", {{node.span(), fmt::format("({})", node.text())}}});
            }
            continue;
        }
        if (rules_.unit_swallows_parentheses && (op == Operator::Multiply || op == Operator::Divide) &&
            part.text().starts_with('(') && ends_in_unit(previous)) {
            const Span quantity = previous.span();
            fault(Code::P001, quantity,
                  "this edition reads the `(` after this unit as more of the unit; put the quantity in "
                  "parentheses")
                .fixes.push_back({"Add parentheses", {{quantity, fmt::format("({})", previous.text())}}});
        }
        previous = part;
        push(expression(part));
        out().exprs[pending_.back()].op = op;
    }
    return finish(Form::Chain, node.span(), mark);
}

ExprId Lowerer::unary(SyntaxNode node) {
    const SyntaxNode operand = node.part(0);
    const bool negated = (*node.children()).is("-");
    if (negated && !rules_.no_lowest_int_literal && operand.text() == "9223372036854775808") {
        return add(Form::Int, node.span(), {}, std::bit_cast<std::uint64_t>(INT64_MIN));
    }
    return add(negated ? Form::Negate : Form::Not, node.span(), {expression(operand)});
}

ExprId Lowerer::string(SyntaxNode node) {
    if (node.missing()) return add(Form::Invalid, node.span());
    const std::string_view text = node.text().substr(1, node.text().size() - 2);
    if (!rules_.strings_span_lines && text.find_first_of("\r\n") != std::string_view::npos) {
        fault(Code::P006, node.span(), "a string must end on the line where it starts");
    }
    return add(Form::String, node.span(), {}, std::bit_cast<std::uint64_t>(Name(text)));
}

ExprId Lowerer::call(SyntaxNode node) {
    const SyntaxNode callee = node.part(0);
    const SyntaxNode arguments = node.child(Syntax::Arguments);
    const std::string_view word = callee.text();
    if (word == "Fin" && !rules_.bare_sizes && arguments.part_count() == 1 &&
        !arguments.child(Syntax::NamedArgument)) {
        return add(Form::Positional, node.span(), {expression(arguments.part(0))});
    }
    const size_t mark = pending_.size();
    const bool recurrence = word == "scan" || word == "unfold";
    push(recurrence ? add(Form::Name, callee.span(), {}, std::bit_cast<std::uint64_t>(Name(word)))
                    : member_name(callee));
    const SyntaxNode generics = node.child(Syntax::TypeArguments);
    push(generics ? list(generics.span(), generics.parts(), [&](SyntaxNode part) { return type(part); })
                  : no_expr);
    for (const SyntaxNode part : arguments.parts()) push(expression(part));
    const ExprId result = finish(Form::Call, node.span(), mark);
    if (word != "unfold" || (arguments.part_count() == 2) == rules_.self_reading_unfold) return result;
    fault(Code::P001, callee.span(),
          rules_.self_reading_unfold
              ? "this edition writes `unfold(initial, |before, now| ...)`"
              : "this edition writes `unfold(Axis, initial, |previous, before, now| ...)`");
    return damaged(result);
}

Marker Lowerer::binding_marker(SyntaxNode argument) {
    const SyntaxNode marker = argument.child(Syntax::Marker);
    if (marker.text() == "unit") {
        fault(Code::P001, marker.span(), "a unit cannot be bound");
    } else if (marker && rules_.unmarked_bindings) {
        fault(Code::P001, marker.span(), fmt::format("this edition binds without `{}`", marker.text()))
            .fixes.push_back({fmt::format("Remove `{}`", marker.text()),
                              {{{marker.span().start, argument.part(1).span().start}, ""}}});
    }
    return rules_.unmarked_bindings ? Marker::None : marker_named(marker.text());
}

ExprId Lowerer::argument(SyntaxNode node) {
    const ExprId result = named(node.child(Syntax::Identifier), expression(node.last_part()), node.span());
    out().exprs[result].marker = binding_marker(node);
    return result;
}

// Whether a later argument binds the same name.
bool Lowerer::is_overridden(SyntaxNode argument, SyntaxNode arguments) {
    const std::string_view bound = argument.child(Syntax::Identifier).text();
    for (const SyntaxNode later : arguments.parts()) {
        if (later.index() <= argument.index() || later.child(Syntax::Identifier).text() != bound ||
            later.child(Syntax::Marker).text() != argument.child(Syntax::Marker).text()) {
            continue;
        }
        if (!rules_.repeated_bindings) {
            fault(Code::P025, later.child(Syntax::Identifier).span(),
                  fmt::format("`{}` is bound twice", bound));
        }
        return true;
    }
    return false;
}

ExprId Lowerer::dag_call(SyntaxNode node) {
    const SyntaxNode arguments = node.child(Syntax::Arguments);
    const SyntaxNode output = node.part(2);
    const size_t mark = pending_.size();
    if (rules_.dotted_members) member_separator(node.part(0).child("::"));
    push(path(node.part(0)));
    push(name(output));
    for (const SyntaxNode part : arguments.parts()) {
        if (part.is(Syntax::NamedArgument) && !is_overridden(part, arguments)) push(argument(part));
    }
    const ExprId result = finish(Form::DagCall, node.span(), mark);
    const std::string_view separator = rules_.dotted_members ? "." : "::";
    if (!output) {
        fault(Code::P014, arguments.child(")").span(),
              fmt::format("expected `{}` and the output to read after this call", separator));
        return damaged(result);
    }
    if (!node.child(separator)) {
        respell(node.child(rules_.dotted_members ? "::" : ".").span(), separator, "before a call's output",
                Code::P014);
    }
    return result;
}

ExprId Lowerer::arm(SyntaxNode node) {
    const SyntaxNode pattern = node.part(0);
    const SyntaxNode head = pattern.part(0);
    const bool stray_dot = !rules_.dotted_labels && head.is(Syntax::Path) && !head.child("::");
    const ExprId alternative = head.is(Syntax::Label) || stray_dot ? label(head) : member_name(head);
    const auto field = [&](SyntaxNode part) {
        return named(part.part(0), part.part(1).is(Syntax::Placeholder) ? no_expr : name(part.part(1)),
                     part.span());
    };
    if (head.is(Syntax::Label) && pattern.child("(") && !pattern.part(1) &&
        !rules_.empty_parentheses_in_patterns) {
        const Span parentheses{head.span().end, pattern.span().end};
        fault(Code::P001, parentheses, "a label is matched without parentheses")
            .fixes.push_back({"Remove the parentheses", {{parentheses, ""}}});
    }
    const ExprId fields =
        pattern.child("(") ? list(pattern.span(), pattern.parts().after_first(), field) : no_expr;
    return add(Form::Arm, node.span(), {alternative, fields, expression(node.part(1))});
}

ExprId Lowerer::for_expression(SyntaxNode node) {
    const size_t mark = pending_.size();
    // The names in `(a, b) =>` are further mentions of the loop's variables.
    auto repeated = node.last_part().child(Syntax::BinderTuple).parts();
    for (const SyntaxNode binding : node.parts()) {
        if (!binding.is(Syntax::ForBinding)) continue;
        push(add(Form::Named, binding.span(),
                 {name(binding.part(0)), axis(binding.part(1), AxisPlace::Loop),
                  *repeated ? name(*repeated) : no_expr}));
        ++repeated;
    }
    push(expression(node.last_part()));
    return finish(Form::For, node.span(), mark);
}

ExprId Lowerer::tolerance(SyntaxNode node) {
    const SyntaxNode percent = node.child("%");
    const SyntaxNode margin = node.part(2);
    if (percent && !rules_.percent_tolerance)
        not_in_edition(percent.span(), "`%` in a tolerance; multiply the expected value instead");
    if (rules_.unary_tolerance && (margin.is(Syntax::BinaryExpression) || margin.is(Syntax::Conversion) ||
                                   margin.is(Syntax::IfExpression))) {
        fault(Code::P001, margin.span(), "in this edition, a computed tolerance needs parentheses around it");
    }
    return add(Form::Tolerance, node.span(),
               {expression(node.part(0)), expression(node.part(1)), expression(margin)}, percent ? 1 : 0);
}

}  // namespace graphcal
