#include "analysis/spreadsheet/plan/literals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/edit/edits.hpp"
#include "analysis/edit/numbers.hpp"
#include "analysis/semantics/database/module.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/spreadsheet/columns/labels.hpp"
#include "analysis/spreadsheet/plan/choices.hpp"
#include "analysis/spreadsheet/plan/source_text.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "analysis/spreadsheet/units/currencies.hpp"
#include "analysis/spreadsheet/units/unit_spelling.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::spreadsheet {
namespace {

using FieldKind = Field::Kind;

bool is_money(const Field& field) {
    return field.kind == FieldKind::Number && !currency_named(field.spelt_unit).empty();
}

// `R 100,50` may be in a currency that is not known.
bool ends_in_amount(const Field& field) {
    const size_t start = field.text.find_last_not_of("0123456789.,") + 1;
    return start > 0 && start <= 4 && start < field.text.size() && is_digit(field.text.back()) &&
           (field.text.find_first_of(".,", start) != std::string::npos || field.text[start - 1] == '$');
}

bool has_fraction(const std::string& literal) {
    const double number = parsed_as<double>(literal).value_or(0.5);
    return number != std::trunc(number);
}

}  // namespace

void LiteralWriter::refuse_cell(const Column& column, size_t row) const {
    const Field& field = column.fields[row];
    const std::string place = pasted_.place(column, row);
    if (column.kind == FieldKind::Flag) throw Refusal(place + " is not true or false");
    if (column.kind == FieldKind::Time || names_period(field.text))
        throw Refusal(place + " is not a date in the form 2024-12-31");
    if (field.kind == FieldKind::Unreadable && field.text.find(':') != std::string::npos)
        throw Refusal(place +
                      " could be a duration or a time of day; write a number and a unit, or add the date");
    if (field.kind == FieldKind::Unreadable && !field.spelt_unit.empty() && unit_factors(field.spelt_unit))
        throw Refusal(place + " cannot be read: " + UnitCatalog::why_unknown(field.spelt_unit));
    throw Refusal(place + " is not a number, with or without a known unit" +
                  (column.kind == FieldKind::Unreadable ? "; if it is a name, start it with a word" : ""));
}

std::optional<Literals> LiteralWriter::of(const Column& column, WholeNumbers whole_numbers) {
    if (!column.keys_of.empty()) {
        if (const Axis axis = axis_named(column.keys_of, additions_.module())) return keys(column, axis);
        if (column.kind != FieldKind::Number) return choices(column);
        additions_.notes.push_back(
            fmt::format("There is no index `{}` here, so its keys are pasted as numbers.", column.keys_of));
    }
    if (std::optional<Literals> own = constructors(column)) return own;
    if (column.kind == FieldKind::Text) return choices(column);
    for (size_t row = 0; row < column.fields.size(); ++row) {
        const FieldKind kind = column.fields[row].kind;
        const bool stray =
            kind != column.kind && kind != FieldKind::Missing && column.kind != FieldKind::Unreadable;
        if (stray || kind == FieldKind::Unreadable) refuse_cell(column, row);
    }
    if (column.kind == FieldKind::Time) return time_literals(pasted_, column, additions_);
    if (column.kind != FieldKind::Flag) return numbers(column, whole_numbers);
    Literals flags{"Bool", {}};
    for (const Field& field : column.fields)
        flags.cells.emplace_back(field.kind == FieldKind::Missing ? "" : field.negative ? "false" : "true");
    return flags;
}

std::vector<std::string> LiteralWriter::cells_as(const Column& column, Type type) {
    if (type.is(TypeKind::Key)) return keys(column, type->axis).cells;
    std::optional<Literals> literals =
        of(column, type.is(TypeKind::Int) ? WholeNumbers::AsInts : WholeNumbers::AsReals);
    return literals ? std::move(literals->cells) : std::vector<std::string>(column.fields.size());
}

std::optional<std::uint32_t> LiteralWriter::position_in(const Column& column, size_t row, Axis axis) {
    const std::shared_ptr<const AxisData> data = axis_data(axis);
    const Field& field = column.fields[row];
    if (data->kind != AxisData::Kind::Coordinates) return position_on(*data, field, 0);
    // Coordinates are known only in the unit that a copy gives them.
    const DisplayUnit own = copied_unit(Value(data->last, data->display), axis.decl->signature().type,
                                        additions_.module(), units_);
    const auto text_of = [&](const std::string& spelt) {
        const Unit* unit = spelt.empty() ? nullptr : units_.find(spelt);
        return unit != nullptr ? unit->text : spelt;
    };
    const std::optional<double> number = parsed_as<double>(plain_number(field, decimal_mark_).value_or(""));
    if (!number || text_of(field.spelt_unit.empty() ? column.unit : field.spelt_unit) != text_of(own.label))
        return std::nullopt;
    return position_on(*data, field, *number * own.scale);
}

// Accountants show the currency in the first row alone, and `$` is any dollar or peso that the heading names.
std::vector<const Unit*> LiteralWriter::units_of(const Column& column, const Unit* heading_unit) {
    const auto money = std::find_if(column.fields.begin(), column.fields.end(), is_money);
    const bool has_percent = std::any_of(column.fields.begin(), column.fields.end(), [](const Field& field) {
        return field.unit != nullptr && field.unit->percent;
    });
    std::vector<const Unit*> units;
    for (const Field& field : column.fields) {
        // In `$12 CAD`, the sign has been settled.
        const bool shared_sign = is_money(field) &&
                                 is_among(currency_named(field.spelt_unit), {"USD", "JPY", "GBP"}) &&
                                 field.text.find_first_of("UJG") == std::string::npos &&
                                 heading_unit != nullptr && sign_stands_for(field.text, heading_unit->text);
        const bool headed_currency = shared_sign && !currency_named(column.unit).empty();
        if (has_lone_yen_sign(column.unit) || (heading_unit == nullptr && has_lone_yen_sign(field.text)))
            additions_.notes.push_back(fmt::format(
                "Under `{}`, `¥` is read as `JPY`; for yuan, put `(CNY)` in the heading.", column.heading));
        const bool differs =
            field.unit != nullptr && heading_unit != nullptr && !headed_currency &&
            (field.unit->text != heading_unit->text || field.unit->percent != heading_unit->percent);
        // A currency's sign is only the format of a cell, so `$12` under `k$` or `$/h` has that unit.
        const bool only_format =
            differs && is_money(field) &&
            (shared_sign || heading_unit->text.find(field.unit->text) != std::string::npos);
        if (only_format) {
            additions_.notes.push_back(fmt::format("All the numbers under `{}` are read in `{}`.",
                                                   column.heading, heading_unit->text));
        } else if (differs) {
            additions_.notes.push_back(
                fmt::format("Under `{}`, cells with another unit keep their own.", column.heading));
        }
        if (has_percent && heading_unit == nullptr && field.unit == nullptr &&
            field.kind == FieldKind::Number && field.digits.find_first_of("123456789") != std::string::npos)
            additions_.notes.push_back(
                fmt::format("Under `{}`, numbers without `%` are not read as percentages.", column.heading));
        const Unit*& unit = units.emplace_back(
            field.unit != nullptr && !headed_currency && !only_format ? field.unit : heading_unit);
        if (unit != nullptr || field.kind != FieldKind::Number || money == column.fields.end()) continue;
        unit = money->unit;
        additions_.notes.push_back(
            fmt::format("All the numbers under `{}` are read in `{}`.", column.heading, unit->text));
    }
    return units;
}

const Unit* LiteralWriter::unit_in_heading(const Column& column) {
    const Unit* unit = column.unit.empty() ? nullptr : units_.find(column.unit);
    if (!column.unit.empty() && unit == nullptr)
        throw Refusal(
            fmt::format("in the column `{}`, {}", column.heading, UnitCatalog::why_unknown(column.unit)));
    return unit;
}

std::string LiteralWriter::digits_of(const Column& column, size_t row) const {
    std::optional<std::string> text = plain_number(column.fields[row], decimal_mark_);
    if (!text) {
        throw Refusal(fmt::format("{} does not have the decimal {} of the other numbers",
                                  pasted_.place(column, row), decimal_mark_ == '.' ? "point" : "comma"));
    }
    return std::move(*text);
}

Literals LiteralWriter::numbers(const Column& column, WholeNumbers whole_numbers) {
    const Unit* heading_unit = unit_in_heading(column);
    const std::vector<const Unit*> units = units_of(column, heading_unit);
    const auto dimension_of = [](const Unit* unit) {
        return unit != nullptr ? unit->dimension : Dimension();
    };
    std::optional<Dimension> dimension;
    if (heading_unit != nullptr) dimension = heading_unit->dimension;
    bool whole = whole_numbers == WholeNumbers::AsInts && (heading_unit == nullptr || heading_unit->counts);
    for (size_t row = 0; row < column.fields.size(); ++row) {
        const Field& field = column.fields[row];
        if (field.kind == FieldKind::Missing) continue;
        const Unit* unit = units[row];
        if (dimension.value_or(dimension_of(unit)) != dimension_of(unit))
            throw Refusal(pasted_.place(column, row) + " has another dimension than the rest of its column");
        dimension = dimension_of(unit);
        const auto integer = parsed_as<std::int64_t>(plain_number(field, decimal_mark_).value_or(""));
        whole = whole && (unit == nullptr || unit->counts) && integer &&
                (*integer != INT64_MIN || !additions_.module().rules().no_lowest_int_literal);
    }
    Literals result{
        whole ? "Int" : type_text(Type::quantity(dimension.value_or(Dimension())), additions_.module()), {}};
    for (size_t row = 0; row < column.fields.size(); ++row) {
        if (units[row] != nullptr) additions_.declare(*units[row]);
        const bool missing = column.fields[row].kind == FieldKind::Missing;
        result.cells.push_back(missing
                                   ? ""
                                   : number_literal(column, row, units[row],
                                                    whole ? WholeNumbers::AsInts : WholeNumbers::AsReals));
    }
    const bool marked_as_real = column.heading.ends_with("(-)") || whole_numbers == WholeNumbers::AsReals;
    const bool plain = std::all_of(units.begin(), units.end(), [](const Unit* unit) {
        return unit == nullptr || (unit->text.empty() && !unit->percent);
    });
    if (!whole && plain && !marked_as_real &&
        std::none_of(result.cells.begin(), result.cells.end(), has_fraction))
        additions_.notes.push_back(
            fmt::format("The numbers under `{}` are whole, but their notation or unit makes them "
                        "`Dimensionless`, not `Int`.",
                        column.heading));
    return result;
}

// The digits stay as they were typed, since `2.50` says more than `2.5`.
std::string LiteralWriter::number_literal(const Column& column, size_t row, const Unit* unit,
                                          WholeNumbers whole_numbers) const {
    const Field& field = column.fields[row];
    std::string text = digits_of(column, row);
    if (whole_numbers == WholeNumbers::AsInts) return text;
    const std::optional<double> value = parsed_as<double>(text);
    if (!value) throw Refusal(pasted_.place(column, row) + " is out of range");
    if (unit != nullptr && unit->percent)
        return number_text(times_power_of_ten(*value, -2), NumberStyle::Literal);
    if (!field.exponent.empty()) {
        text = number_text(*value, NumberStyle::Literal);
    } else if (text.find('.') == std::string::npos) {
        text += ".0";
    }
    return unit == nullptr || unit->text.empty() ? text : text + " " + unit->text;
}

Literals LiteralWriter::keys(const Column& column, Axis axis) {
    Module& module = additions_.module();
    Literals result{type_text(Type::key(axis), module), {}};
    for (size_t row = 0; row < column.fields.size(); ++row) {
        const std::optional<std::uint32_t> position = position_in(column, row, axis);
        if (!position && column.fields[row].kind != FieldKind::Missing)
            throw Refusal(
                fmt::format("{} is not in `{}`", pasted_.place(column, row), axis_text(axis, module)));
        result.cells.push_back(position ? key_literal(axis, *position, module) : "");
    }
    return result;
}

std::optional<Literals> LiteralWriter::constructors(const Column& column) {
    if (column.kind == FieldKind::Number || column.kind == FieldKind::Time) return std::nullopt;
    const std::optional<std::string> type =
        column.kind == FieldKind::Source ? column.type
                                         : type_of_constructors(distinct_texts(column), additions_.module());
    if (type) {
        Literals result{*type, {}};
        for (const Field& field : column.fields) result.cells.push_back(field.text);
        return result;
    }
    for (size_t row = 0; row < column.fields.size() && !is_headed_as_remarks(column); ++row) {
        if (is_constructor_call(column.fields[row].text))
            throw Refusal(
                pasted_.place(column, row) +
                " needs a type that has all the constructors of its column; declare or import that first");
    }
    return std::nullopt;
}

std::optional<Literals> LiteralWriter::choices(const Column& column) {
    const auto row_of = [&](auto test) {
        return static_cast<size_t>(std::find_if(column.fields.begin(), column.fields.end(), test) -
                                   column.fields.begin());
    };
    // Words under a unit are mistakes rather than remarks.
    const size_t word = row_of([](const Field& field) { return field.kind == FieldKind::Text; });
    if (word < column.fields.size() && !column.unit.empty() && units_.find(column.unit) != nullptr)
        throw Refusal(pasted_.place(column, word) + " is not a number");
    const std::vector<std::string> texts = distinct_texts(column);
    const std::string& heading = column.keys_of.empty() ? column.heading : column.keys_of;
    std::optional<Index> index = additions_.existing_index(heading, texts, LabelMatch::Superset);
    const size_t figure = row_of([](const Field& field) {
        return field.kind == FieldKind::Number || field.kind == FieldKind::Time ||
               field.kind == FieldKind::Unreadable || ends_in_amount(field);
    });
    if (!index && figure < column.fields.size() && !is_headed_as_remarks(column))
        additions_.notes.push_back(pasted_.place(column, figure) +
                                   " is read as text, like most of its column.");
    if (!index && column.keys_of.empty() && !holds_labels(column)) return std::nullopt;
    if (!index) index = additions_.index_for(heading.empty() ? "Kind" : heading, texts);
    if (index->positional) return std::nullopt;
    Literals result{additions_.module().rules().index_is_a_type ? index->name : "Key<" + index->name + ">",
                    {}};
    std::unordered_map<std::string_view, std::string> keys;
    for (size_t entry = 0; entry < texts.size(); ++entry)
        additions_.explain(keys[texts[entry]] = additions_.key(*index, entry), texts[entry]);
    for (const Field& field : column.fields) result.cells.push_back(keys.at(field.text));
    return result;
}

}  // namespace graphcal::spreadsheet
