// Translates formulas: keys that were numbers, recurrences, tolerances and patterns.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/migration/translate/translator.hpp"
#include "analysis/model/declarations/inner_expression.hpp"

namespace graphcal::migration {
namespace {

bool is_literal_arithmetic(const LoweredDecl& lowered, ExprId id) {
    const auto operands = lowered.operands(id);
    return lowered[id].form != Form::Name && std::all_of(operands.begin(), operands.end(), [&](ExprId each) {
               return is_literal_arithmetic(lowered, each);
           });
}

}  // namespace

ExprId Translator::without_parentheses(ExprId id) const {
    return inside_parentheses(lowered(), id);
}

bool Translator::is_operand(ExprId id) const {
    const Form parent = lowered()[parents_[id]].form;
    return parent == Form::Chain || parent == Form::Negate || parent == Form::Power;
}

void Translator::expression(ExprId id) {
    switch (lowered()[id].form) {
        case Form::Name:
            name(id);
            if (symbol(id).kind == SymbolKind::Local && mentions_[id]->type.is(TypeKind::Key)) {
                if (types_[id].is(TypeKind::Int)) patch_.wrap(span(id), "to_int(", ")");
                if (types_[id].is(TypeKind::Quantity)) patch_.wrap(span(id), "coord(", ")");
            }
            break;
        case Form::Path: path(id); break;
        case Form::Label: patch_.replace(patch_.next_token(span(lowered().operand(id, 0)).end), "#"); break;
        case Form::Named:
            // An argument of a call that binds a dimension, an index or a type.
            if (const Symbol& bound = symbol(lowered().operand(id, 0));
                lowered()[parents_[id]].form == Form::DagCall && bound.decl != nullptr &&
                lowered()[id].marker == Marker::None)
                patch_.prefix(span(id),
                              marker_before(space_of(bound.decl->head().kind).value_or(Space::Value)));
            break;
        case Form::Subscript: subscript(id); break;
        case Form::Tolerance: tolerance(id); break;
        case Form::Arm: pattern(id); break;
        case Form::Chain:
            arithmetic(id);
            whole_comparison(id);
            break;
        case Form::Call: call(id); break;
        default: break;
    }
}

// `i + 2`, where every position that it can take is on the axis.
bool Translator::is_shifted_key(ExprId id, Axis along) const {
    const auto terms = lowered().operands(id);
    if (lowered()[id].form != Form::Chain || terms.size() != 2 || lowered()[terms[1]].op != Operator::Add ||
        lowered()[terms[1]].form != Form::Int || symbol(terms[0]).kind != SymbolKind::Local)
        return false;
    const Polynomial* size = mentions_[terms[0]]->type->axis.size;
    const std::optional<Polynomial> reach =
        size != nullptr ? size->plus(Polynomial(lowered()[terms[1]].bits)) : std::nullopt;
    return reach &&
           (*reach == *along.size || (reach->constant() && reach->constant() <= along.size->constant()));
}

void Translator::subscript(ExprId id) {
    if (!rules_.loop_variables_are_numbers) return;
    Type collection = types_[lowered().operand(id, 0)];
    for (const ExprId each : lowered().operands(id).subspan(1)) {
        const Axis along = collection->axis;
        collection = collection->element;
        if (!types_[each].is(TypeKind::Int) || along.size == nullptr ||
            is_literal_arithmetic(lowered(), each))
            continue;
        if (const ExprId sum = without_parentheses(each); is_shifted_key(sum, along)) {
            const ExprId key = lowered().operand(sum, 0);
            patch_.replace(span(key), renaming_.name_of(symbol(key), lowered()[key].name()).str());
        } else {
            patch_.wrap(span(each), fmt::format("fin_key(Fin({}), ", along.size->text()), ")");
        }
    }
}

void Translator::tolerance(ExprId id) {
    if (lowered()[id].bits == 0) return;
    const ExprId margin = lowered().operand(id, 2);
    if (lowered()[margin].form == Form::Int) {
        patch_.suffix(span(margin), ".0");
    } else if (types_[margin].is(TypeKind::Int)) {
        patch_.wrap(span(margin), "to_float(", ")");
    }
    // In the order in which it was computed, so that a value on the edge stays on its side.
    patch_.prefix(span(margin),
                  fmt::format("abs({}) * ", text(without_parentheses(lowered().operand(id, 1)))));
    const Span percent = patch_.next_token(span(margin).end);
    patch_.replace(percent, percent.start == span(margin).end ? " / 100.0" : "/ 100.0");
}

void Translator::pattern(ExprId arm) {
    const ExprId head = lowered().operand(arm, 0);
    const Symbol& constructor =
        symbol(lowered()[head].form == Form::Name ? head : lowered().operands(head).back());
    const Variant* variant = constructor.kind == SymbolKind::Constructor
                                 ? constructor.decl->signature().variant(constructor.name)
                                 : nullptr;
    if (variant == nullptr) return;
    const ExprId list = lowered().operand(arm, 1);
    const auto given = lowered().operands(list);
    std::vector<std::string> missing;
    for (const Name field : variant->constructor->fields) {
        if (std::none_of(given.begin(), given.end(),
                         [&](ExprId each) { return lowered().name_of(each) == field; }))
            missing.push_back(field.str() + ": _");
    }
    if (missing.empty()) return;
    const std::string fields = fmt::format("{}", fmt::join(missing, ", "));
    if (list == no_expr) {
        patch_.suffix(span(head), "(" + fields + ")");
    } else if (given.empty()) {
        patch_.suffix(patch_.next_token(span(head).end), fields);
    } else {
        patch_.suffix(span(given.back()), ", " + fields);
    }
}

// `a == b` on indexed values becomes a count of the elements that differ.
void Translator::whole_comparison(ExprId id) {
    const auto sides = lowered().operands(id);
    if (sides.size() != 2 || !types_[sides[0]].is(TypeKind::Indexed)) return;
    std::vector<Name> keys;
    std::string loops;
    std::string ends;
    std::string subscripts;
    for (const Axis axis : types_[sides[0]].axes()) {
        const Name key = keys.emplace_back(renaming_.fresh_variable("each", keys));
        loops += fmt::format(
            "sum(for {}: {} {{ ", key.text(),
            axis.size != nullptr ? "Fin(" + axis.size->text() + ")" : renaming_.name_of(*axis.decl).str());
        ends += " })";
        subscripts.append(subscripts.empty() ? "" : ", ").append(key.text());
    }
    for (const ExprId side : sides) {
        const Form form = lowered()[side].form;
        if (form != Form::Reference && form != Form::Parentheses) patch_.wrap(span(side), "(", ")");
        patch_.suffix(span(side), "[" + subscripts + "]");
    }
    const bool equal = lowered()[sides[1]].op == Operator::Equal;
    patch_.wrap(
        span(id), loops + "if ",
        equal ? " { 0.0 } else { 1.0 }" + ends + " == 0.0" : " { 1.0 } else { 0.0 }" + ends + " > 0.0");
}

// The axis becomes an argument, and the node's own entry of one step back becomes a variable.
void Translator::unfold(ExprId id) {
    const Axis axis = types_[id]->axis;
    if (!rules_.self_reading_unfold || axis.decl == nullptr) return;
    const ExprId lambda = lowered().operand(id, 3);
    const ExprId before = lowered().operand(lambda, 0);
    const bool is_nested = types_[id] != decl_->signature().type;
    const std::string wanted = "prev_" + lowered().head.name.str();
    const std::string previous =
        (is_nested ? renaming_.fresh(wanted) : renaming_.fresh_variable(wanted, {})).str();

    for (const ExprId read : IdRange(before, lambda)) {
        const auto parts = lowered().operands(read);
        if (lowered()[read].form != Form::Subscript || lowered()[parts[0]].form != Form::Reference ||
            symbol(lowered().operand(parts[0], 0)) != Symbol{.decl = decl_} ||
            symbol(without_parentheses(parts[1])).binder != before)
            continue;
        if (parts.size() == 2) {
            patch_.replace(span(read), previous);
        } else {
            patch_.replace({span(read).start, span(parts[2]).start}, previous + "[");
        }
    }
    patch_.prefix(span(before), previous + ", ");

    // As the declared type spells it, which may be through a module or another name.
    std::string index = renaming_.name_of(*axis.decl).str();
    const std::vector<Axis> axes = decl_->signature().type.axes();
    const size_t position = std::find(axes.begin(), axes.end(), axis) - axes.begin();
    if (lowered()[lowered().type].form == Form::Indexed &&
        position + 1 < lowered().operands(lowered().type).size())
        index = text(lowered().operand(lowered().type, position + 1));
    const Span initial = span(lowered().operand(id, 2));
    patch_.prefix(initial, index + "," + patch_.line_break_at(initial.start));
}

}  // namespace graphcal::migration
