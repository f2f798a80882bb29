#include "analysis/spreadsheet/update/written_cells.hpp"

#include <algorithm>

#include "analysis/edit/numbers.hpp"
#include "analysis/model/declarations/inner_expression.hpp"
#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "parser/text/characters.hpp"

namespace graphcal::spreadsheet {
namespace {

// What stands behind the signs and parentheses, and whether those negate it.
std::pair<ExprId, bool> unsigned_part(const LoweredDecl& lowered, ExprId expr) {
    bool negated = false;
    for (; lowered[expr].form == Form::Negate || lowered[expr].form == Form::Parentheses;
         expr = lowered.operand(expr, 0))
        negated = negated != (lowered[expr].form == Form::Negate);
    return {expr, negated};
}

bool is_number(Form form) {
    return form == Form::Real || form == Form::Int || form == Form::Quantity;
}

// A label, a date or a record, with nothing in it to compute.
bool is_spelt_out(const LoweredDecl& lowered, ExprId expr) {
    const auto all_are = [&](std::span<const ExprId> parts) {
        return std::all_of(parts.begin(), parts.end(),
                           [&](ExprId part) { return is_spelt_out(lowered, part); });
    };
    expr = unsigned_part(lowered, expr).first;
    switch (lowered[expr].form) {
        case Form::Bool:
        case Form::String:
        case Form::Name:
        case Form::Path:
        case Form::Label:
        case Form::Positional: return true;
        case Form::Named: return is_spelt_out(lowered, lowered.operand(expr, 1));
        case Form::Call: {
            const std::string name = lowered.name_of(lowered.operand(expr, 0)).str();
            const bool constructs = (!name.empty() && is_upper_case(name.front())) ||
                                    is_among(name, {"datetime", "epoch", "complex", "key", "nearest_key"});
            return constructs && all_are(lowered.operands(expr).subspan(2));
        }
        default: return is_number(lowered[expr].form);
    }
}

ExprId argument_for(const LoweredDecl& lowered, ExprId call, Name field) {
    if (lowered[call].form != Form::Call) return no_expr;
    if (lowered.name_of(lowered.operand(call, 0)) == "complex")
        return lowered.operand(call, field == "re" ? 2 : 3);
    for (const ExprId argument : lowered.operands(call).subspan(2)) {
        if (lowered[argument].form == Form::Named && lowered.name_of(argument) == field)
            return lowered.operand(argument, 1);
    }
    return no_expr;
}

}  // namespace

Written classify(const LoweredDecl& lowered, ExprId cell, Type type) {
    const Form form = lowered[cell].form;
    if (form == Form::Hole || (form == Form::Name && lowered.name_of(cell).text().starts_with("TODO")))
        return Written::Placeholder;
    const bool numeric = type.is(TypeKind::Quantity) || type.is(TypeKind::Int);
    const bool literal =
        numeric ? is_number(lowered[unsigned_part(lowered, cell).first].form) : is_spelt_out(lowered, cell);
    return literal ? Written::Literal : Written::Formula;
}

WrittenPart written_part(const LoweredDecl& lowered, ExprId cell, std::span<const Name> path) {
    WrittenPart part{cell};
    for (; part.depth < path.size(); ++part.depth) {
        const ExprId inner = inside_conversions(lowered, argument_for(lowered, part.expr, path[part.depth]));
        if (inner == no_expr) break;
        part.expr = inner;
    }
    return part;
}

std::optional<Value> value_part(std::optional<Value> value, std::span<const Name> path) {
    for (const Name field : path) {
        if (!value) break;
        if (value->kind() == Value::Kind::Complex) {
            value =
                Value(field == "re" ? value->complex().real() : value->complex().imag(), value->display());
        } else {
            const Value* own = value->kind() == Value::Kind::Record ? value->record().field(field) : nullptr;
            value = own != nullptr ? std::optional(*own) : std::nullopt;
        }
    }
    return value;
}

WrittenNumbers::WrittenNumbers(const Target::Slot& slot, std::span<const Name> path, Dimension dimension) {
    for (const auto& [offset, cell] : slot.cells) {
        const WrittenPart part = written_part(slot.decl().lowered(), cell, path);
        if (part.depth == path.size())
            add(slot.decl(), part.expr, value_part(slot.value_at(offset), path), dimension);
    }
}

void WrittenNumbers::add(Decl& decl, ExprId expr, const std::optional<Value>& value, Dimension dimension) {
    const LoweredDecl& lowered = decl.lowered();
    const auto [id, negated] = unsigned_part(lowered, expr);
    const Expr& literal = lowered[id];
    if (!is_number(literal.form)) return;
    std::string_view text =
        literal.form == Form::Quantity ? decl.span(id).of(decl.file().source().text()) : "";
    text.remove_prefix(std::min(text.find_first_not_of(" \t", number_length(text)), text.size()));
    std::string key(text);
    std::erase(key, ' ');
    const auto [entry, fresh] = units_.try_emplace(key);
    std::optional<WrittenUnit>& unit = entry->second;
    if (fresh && text.empty() && dimension.dimensionless()) unit = WrittenUnit();
    if (fresh && !text.empty()) {
        SideOutputs unused;
        const std::optional<Resolver::Unit> resolved = Resolver(decl, {}, unused).unit(id);
        if (resolved && resolved->dimension == dimension)
            unit = {std::string(text), resolved->run_time.empty() && resolved->display != nullptr
                                           ? resolved->display->scale
                                           : 0};
    }
    if (!unit) return;

    const double number =
        (negated ? -1 : 1) *
        (literal.form == Form::Int ? static_cast<double>(literal.integer()) : literal.real());
    if (unit->scale == 0 && value && number != 0) unit->scale = value->real() / number;
    numbers_[expr] = {number, &*unit};
    if (first_ == nullptr) first_ = &*unit;
    const DisplayUnit* shown = value ? value->display() : nullptr;
    if (&*unit != first_ && (unit->scale != first_->scale || unit->scale == 0)) other_ = unit->text;
    if (shown != nullptr && unit->scale != 0 && !nearly_equal(shown->scale, unit->scale))
        other_ = shown->label;
}

std::optional<WrittenNumbers::Number> WrittenNumbers::number(ExprId expr) const {
    const auto found = numbers_.find(expr);
    return found != numbers_.end() ? std::optional(found->second) : std::nullopt;
}

const WrittenUnit* WrittenNumbers::unit_named(std::string text) const {
    std::erase(text, ' ');
    const auto found = units_.find(text);
    if (found == units_.end()) return nullptr;
    const std::optional<WrittenUnit>& unit = found->second;
    return unit ? &*unit : nullptr;
}

}  // namespace graphcal::spreadsheet
