#include "analysis/spreadsheet/update/pasted_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/edit/edits.hpp"
#include "analysis/semantics/resolve/signature.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/spreadsheet/plan/choices.hpp"
#include "analysis/spreadsheet/plan/source_text.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "analysis/spreadsheet/units/currencies.hpp"
#include "parser/text/number_text.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::spreadsheet {
namespace {

using Likeness = PastedNumber::Likeness;

std::string without_spaces(std::string_view text) {
    std::string result(text);
    std::erase_if(result, [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; });
    return result;
}

// Whether the first parenthesis closes at the very end, so that the text cannot reach beyond its cell.
bool is_one_call(std::string_view text) {
    int depth = 0;
    for (Token token; (token = next_token(text, token.span.end)).kind != TokenKind::End;) {
        if (token.is("(")) ++depth;
        if (token.is(")") && --depth == 0) return token.span.end == text.size();
    }
    return false;
}

}  // namespace

PastedValues::PastedValues(Column column, Type type, const WrittenNumbers* written,
                           const ValueReading& reading)
    : column_(std::move(column)),
      type_(type),
      written_(written),
      reading_(reading),
      cells_(column_.fields.size()) {
    if (type.is(TypeKind::Quantity)) {
        read_quantities();
    } else if (type.is(TypeKind::Datetime)) {
        read_times();
    } else if (type.is(TypeKind::Key)) {
        read_keys();
    } else {
        for (size_t row = 0; row < cells_.size(); ++row) {
            cells_[row].literal = type.is(TypeKind::Int)    ? integer(row)
                                  : type.is(TypeKind::Bool) ? flag(row)
                                                            : constructor(row);
        }
    }
}

void PastedValues::refuse(size_t row, std::string_view problem) const {
    throw Refusal(fmt::format("{} {}", place(row), problem));
}

// Numbers without a unit are in the one that the table has, if it has just one.
void PastedValues::assume_unit() {
    const WrittenUnit* own = written_->first_unit();
    const auto is_bare = [&](const Field& field) {
        return field.kind == Field::Kind::Number &&
               (field.unit == nullptr || (own != nullptr && sign_stands_for(field.text, own->text)));
    };
    if (!column_.unit.empty() || std::none_of(column_.fields.begin(), column_.fields.end(), is_bare)) return;
    if (own == nullptr && type_->dimension.dimensionless()) return;
    if (own == nullptr)
        throw Refusal(fmt::format("the column `{}` has no unit; put one in its heading", column_.heading));
    if (const std::optional<std::string>& other = written_->other_unit()) {
        throw Refusal(fmt::format(
            "the column `{0}` has no unit, and the table has both `{1}` and `{2}`; head it `{0} ({1})` "
            "or `{0} ({2})`",
            column_.heading, own->text.empty() ? "-" : own->text, other->empty() ? "-" : *other));
    }
    column_.unit = own->text;
    if (!own->text.empty())
        reading_.additions.notes.push_back(
            fmt::format("The column `{}` has no unit, so it is read in `{}`, as in the table.",
                        column_.heading, own->text));
}

void PastedValues::read_quantities() {
    column_.kind = Field::Kind::Number;
    assume_unit();
    const std::vector<const Unit*> units =
        reading_.writer.units_of(column_, reading_.writer.unit_in_heading(column_));
    const Unit plain;
    for (size_t row = 0; row < cells_.size(); ++row) {
        if (column_.fields[row].kind == Field::Kind::Missing) continue;
        if (column_.fields[row].kind != Field::Kind::Number) reading_.writer.refuse_cell(column_, row);
        const Unit& unit = units[row] != nullptr ? *units[row] : plain;
        if (unit.dimension != type_->dimension) {
            refuse(row, fmt::format("{}, but the table needs `{}`",
                                    unit.text.empty() ? "is a plain number" : "is in `" + unit.text + "`",
                                    type_text(type_, reading_.additions.module())));
        }
        const WrittenUnit* same = written_->unit_named(unit.text);
        cells_[row].unit = same != nullptr ? *same : WrittenUnit{unit.text, unit.scale};
        cells_[row].number =
            PastedNumber::read(reading_.writer.digits_of(column_, row), unit.percent ? -2 : 0);
        if (!cells_[row].number) refuse(row, "is out of range");
    }
}

void PastedValues::read_times() {
    column_.kind = Field::Kind::Time;
    for (size_t row = 0; row < cells_.size(); ++row) {
        const Field::Kind kind = column_.fields[row].kind;
        if (kind != Field::Kind::Time && kind != Field::Kind::Missing)
            reading_.writer.refuse_cell(column_, row);
    }
    if (column_.unit.empty() && type_->scale != TimeScale::UTC)
        column_.unit = time_scale_names.at(static_cast<size_t>(type_->scale));
    Literals times = time_literals(reading_.pasted, column_, reading_.additions);
    for (size_t row = 0; row < cells_.size(); ++row) cells_[row].literal = std::move(times.cells[row]);
}

std::string PastedValues::integer(size_t row) const {
    const Field& field = column_.fields[row];
    if (field.kind == Field::Kind::Missing) return {};
    if (field.kind != Field::Kind::Number) refuse(row, "is not a whole number");
    const Unit* unit = field.unit != nullptr ? field.unit : reading_.writer.unit_in_heading(column_);
    if (unit != nullptr && (unit->percent || !unit->text.empty()))
        refuse(row, "has a unit, but the table needs an `Int`");
    const std::string digits = reading_.writer.digits_of(column_, row);
    if (const std::optional<std::int64_t> exact = parsed_as<std::int64_t>(digits))
        return std::to_string(*exact);
    constexpr double largest_exact = 0x1p53;
    const double number = parsed_as<double>(digits).value_or(INFINITY);
    if (std::abs(number) > largest_exact) refuse(row, "is too large to be read exactly");
    if (number != std::trunc(number)) refuse(row, "is not a whole number");
    return std::to_string(static_cast<std::int64_t>(number));
}

std::string PastedValues::flag(size_t row) const {
    const Field& field = column_.fields[row];
    if (field.kind == Field::Kind::Missing) return {};
    if (field.kind == Field::Kind::Flag) return field.negative ? "false" : "true";
    if (!is_among(field.text, {"0", "1", "NO"})) refuse(row, "is not true or false");
    return field.text == "1" ? "true" : "false";
}

void PastedValues::read_keys() {
    Module& module = reading_.additions.module();
    const std::shared_ptr<const AxisData> data = axis_data(type_->axis);
    if (!data) throw Refusal(fmt::format("the index of the column `{}` is not bound", column_.heading));
    const NameList labels(*data, type_->axis.name.str());
    for (size_t row = 0; row < cells_.size(); ++row) {
        const Field& field = column_.fields[row];
        std::optional<size_t> position;
        if (data->kind == AxisData::Kind::Labels) {
            position = labels.find(field.text);
            if (position && says_more_than(field.text, labels[*position]))
                reading_.additions.notes.push_back(
                    fmt::format("`{}` is read as `{}`.", field.text, labels[*position]));
        } else {
            position = reading_.writer.position_in(column_, row, type_->axis);
        }
        if (position) cells_[row].literal = key_literal(type_->axis, *position, module);
        if (!position && field.kind != Field::Kind::Missing)
            refuse(row, fmt::format("is not in `{}`", axis_text(type_->axis, module)));
    }
}

std::string PastedValues::constructor(size_t row) const {
    const Field& field = column_.fields[row];
    Module& module = reading_.additions.module();
    if (type_.is(TypeKind::Record)) {
        if (is_constructor_call(field.text) && is_one_call(field.text)) return field.text;
        std::vector<std::string> names;
        for (const Variant& variant : type_->decl->signature(type_->env).variants)
            names.push_back(variant.constructor->name.str());
        const NameList constructors(std::move(names), "");
        if (const std::optional<size_t> found = constructors.find(field.text)) {
            const std::string name = constructor_text(type_, Name(constructors[*found]), module);
            return name.ends_with('>') ? name + "()" : name;
        }
        if (type_of_constructors({field.text}, module)) return field.text;
    }
    if (field.kind != Field::Kind::Missing)
        refuse(row, fmt::format("is not a `{}`", type_text(type_, module)));
    return {};
}

Likeness PastedValues::compare(size_t row, ExprId expr, std::string_view source,
                               const std::optional<Value>& value) const {
    const Cell& cell = cells_[row];
    if (cell.number) {
        const std::optional<WrittenNumbers::Number> own = written_->number(expr);
        if (own && own->unit->text == cell.unit.text) return cell.number->compared_with(own->value);
        if (cell.unit.scale == 0 || (!own && !value)) return Likeness::Different;
        return cell.number->compared_with((own ? own->value * own->unit->scale : value->real()) /
                                          cell.unit.scale);
    }
    const std::string wanted = without_spaces(cell.literal);
    if (wanted == without_spaces(source)) return Likeness::Same;
    if (!value) return Likeness::Different;
    if (type_.is(TypeKind::Int) && wanted.ends_with('0') &&
        same_in_a_spreadsheet(parsed_as<double>(wanted).value_or(0), static_cast<double>(value->integer())))
        return Likeness::Same;
    return wanted == without_spaces(value_literal(*value, type_, reading_.additions.module(), reading_.units))
               ? Likeness::Same
               : Likeness::Different;
}

std::string PastedValues::literal(size_t row, ExprId expr) const {
    const Cell& cell = cells_[row];
    if (!cell.number) return cell.literal;
    const std::optional<WrittenNumbers::Number> own = written_->number(expr);
    const WrittenUnit* kept = own ? own->unit : written_->first_unit();
    WrittenUnit unit = kept != nullptr ? *kept : cell.unit;
    // The module may not have the spreadsheet's unit.
    if (const Unit* known = kept == nullptr && !unit.text.empty() ? reading_.units.find(unit.text) : nullptr;
        known != nullptr && !known->declarations.empty())
        unit = {copied_unit(Value(0.0), type_, reading_.additions.module(), reading_.units).label, 1};
    double number = cell.number->value;
    if (unit.text != cell.unit.text) {
        if (unit.scale == 0 || cell.unit.scale == 0)
            refuse(row, fmt::format("cannot be converted at a fixed rate; give it in `{}`", unit.text));
        number = cell.number->converted(cell.unit.scale, unit.scale);
    }
    if (!std::isfinite(number)) refuse(row, "is out of range");
    return number_text(number == 0 ? 0.0 : number, NumberStyle::Literal) + (unit.text.empty() ? "" : " ") +
           unit.text;
}

}  // namespace graphcal::spreadsheet
