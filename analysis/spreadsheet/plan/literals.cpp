#include "analysis/spreadsheet/plan/literals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "analysis/edit/edits.hpp"
#include "analysis/edit/numbers.hpp"
#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/semantics/database/module.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "parser/text/display_width.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::spreadsheet {
namespace {

using FieldKind = Field::Kind;

template <typename Number>
std::optional<Number> parsed_as(std::string_view text) {
    Number number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

// The type whose constructors, without fields, the texts are.
std::optional<std::string> enumeration_of(Module& module, const std::vector<std::string>& texts) {
    Decl* type = nullptr;
    for (const std::string& text : texts) {
        const Entity entity = lookup(module, {}, Space::Constructor, Name(text));
        if (!entity.found() || (type != nullptr && type != entity.decl)) return std::nullopt;
        type = entity.decl;
        const Signature& signature = type->signature(entity.env);
        const Variant* variant = signature.variant(entity.name);
        if (variant == nullptr || !variant->fields.empty() || !signature.generics.empty())
            return std::nullopt;
    }
    if (type == nullptr || lookup(module, {}, Space::Type, type->head().name).decl != type)
        return std::nullopt;
    return type->head().name.str();
}

}  // namespace

std::vector<std::string> distinct_texts(const Column& column) {
    std::unordered_set<std::string_view> seen;
    std::vector<std::string> texts;
    for (const Field& field : column.fields) {
        if (seen.insert(field.text).second) texts.push_back(field.text);
    }
    return texts;
}

bool holds_labels(const Column& column) {
    constexpr size_t longest = 32;
    const std::string heading = normalized_key(column.heading);
    for (const std::string_view word : {"note", "comment", "remark", "description"}) {
        if (heading.starts_with(word)) return false;
    }
    return std::all_of(column.fields.begin(), column.fields.end(), [](const Field& field) {
        return !field.text.empty() && display_width(field.text) <= longest &&
               std::count(field.text.begin(), field.text.end(), ' ') < 3;
    });
}

LiteralWriter::LiteralWriter(const PastedColumns& pasted, std::optional<char> decimal_mark,
                             UnitCatalog& units, Additions& additions)
    : pasted_(pasted),
      units_(units),
      additions_(additions),
      decimal_mark_(decimal_mark ? *decimal_mark : infer_decimal_mark()) {}

std::string LiteralWriter::place(const Column& column, size_t row) const {
    return fmt::format("`{}` on line {}{}", column.fields[row].text, pasted_.lines[column.first_row + row],
                       column.heading.empty() ? "" : fmt::format(", under `{}`,", column.heading));
}

// `1,234` could be either of two numbers, so some other cell, or the separator, has to tell.
char LiteralWriter::infer_decimal_mark() const {
    std::string doubt;
    for (const Column& column : pasted_.columns) {
        for (size_t row = 0; column.kind == FieldKind::Number && row < column.fields.size(); ++row) {
            const Field& field = column.fields[row];
            if (field.kind != FieldKind::Number) continue;
            const std::optional<std::string> by_point = plain_number(field, '.');
            const std::optional<std::string> by_comma = plain_number(field, ',');
            if (!by_point || !by_comma) return by_point ? '.' : ',';
            const bool usual = pasted_.separator == ',' ||
                               field.digits.find(pasted_.separator == ';' ? '.' : ',') == std::string::npos;
            if (!usual && doubt.empty())
                doubt = fmt::format("{} could be {} or {}", place(column, row), *by_point, *by_comma);
        }
    }
    if (!doubt.empty())
        throw Refusal(doubt + "; copy it without thousands separators, or with another number of decimals");
    return pasted_.separator == ';' ? ',' : '.';
}

double LiteralWriter::number(const Field& field) const {
    if (field.kind != FieldKind::Number) return 0;
    return parsed_as<double>(plain_number(field, decimal_mark_).value_or("")).value_or(0);
}

std::optional<Literals> LiteralWriter::of(const Column& column, WholeNumbers whole_numbers) {
    if (column.kind == FieldKind::Text) return choices(column);
    for (size_t row = 0; row < column.fields.size(); ++row) {
        const FieldKind kind = column.fields[row].kind;
        if (kind == FieldKind::UnclearDate && column.kind != FieldKind::Number &&
            column.kind != FieldKind::Flag)
            throw Refusal(place(column, row) + " is not a date in the form 2024-12-31");
        if (kind == column.kind || kind == FieldKind::Missing) continue;
        const char* expected = column.kind == FieldKind::Number ? "a number, with or without a known unit"
                               : column.kind == FieldKind::Flag ? "true or false"
                                                                : "a date in the form 2024-12-31";
        throw Refusal(fmt::format("{} is not {}", place(column, row), expected));
    }
    if (column.kind == FieldKind::Time) return times(column);
    if (column.kind != FieldKind::Flag) return numbers(column, whole_numbers);
    Literals flags{"Bool", {}};
    for (const Field& field : column.fields)
        flags.cells.emplace_back(field.kind == FieldKind::Missing ? "" : field.negative ? "false" : "true");
    return flags;
}

Literals LiteralWriter::numbers(const Column& column, WholeNumbers whole_numbers) {
    const Unit* heading_unit = column.unit.empty() ? nullptr : units_.find(column.unit);
    if (!column.unit.empty() && heading_unit == nullptr)
        throw Refusal(
            fmt::format("in the column `{}`, {}", column.heading, UnitCatalog::why_unknown(column.unit)));
    const auto unit_of = [&](const Field& field) {
        return field.unit != nullptr ? field.unit : heading_unit;
    };
    const auto dimension_of = [](const Unit* unit) {
        return unit != nullptr ? unit->dimension : Dimension();
    };
    std::optional<Dimension> dimension;
    if (heading_unit != nullptr) dimension = heading_unit->dimension;
    bool whole = whole_numbers == WholeNumbers::AsInts && (heading_unit == nullptr || heading_unit->counts);
    for (size_t row = 0; row < column.fields.size(); ++row) {
        const Field& field = column.fields[row];
        if (field.kind == FieldKind::Missing) continue;
        const Unit* unit = unit_of(field);
        if (dimension.value_or(dimension_of(unit)) != dimension_of(unit))
            throw Refusal(place(column, row) + " has another dimension than the rest of its column");
        dimension = dimension_of(unit);
        whole =
            whole && (unit == nullptr || unit->counts) &&
            parsed_as<std::int64_t>(plain_number(field, decimal_mark_).value_or("")).value_or(INT64_MIN) !=
                INT64_MIN;
    }
    Literals result{
        whole ? "Int" : type_text(Type::quantity(dimension.value_or(Dimension())), additions_.module()), {}};
    for (size_t row = 0; row < column.fields.size(); ++row) {
        const Unit* unit = unit_of(column.fields[row]);
        if (unit != nullptr) additions_.declare(*unit);
        const bool missing = column.fields[row].kind == FieldKind::Missing;
        result.cells.push_back(
            missing
                ? ""
                : number_literal(column, row, unit, whole ? WholeNumbers::AsInts : WholeNumbers::AsReals));
    }
    return result;
}

// The digits stay as they were typed, since `2.50` says more than `2.5`.
std::string LiteralWriter::number_literal(const Column& column, size_t row, const Unit* unit,
                                          WholeNumbers whole_numbers) const {
    const Field& field = column.fields[row];
    std::optional<std::string> text = plain_number(field, decimal_mark_);
    if (!text) {
        throw Refusal(fmt::format("{} does not have the decimal {} of the other numbers", place(column, row),
                                  decimal_mark_ == '.' ? "point" : "comma"));
    }
    if (whole_numbers == WholeNumbers::AsInts) return *text;
    const std::optional<double> value = parsed_as<double>(*text);
    if (!value) throw Refusal(place(column, row) + " is out of range");
    if (unit != nullptr && unit->percent)
        return number_text(times_power_of_ten(*value, -2), NumberStyle::Literal);
    if (!field.exponent.empty()) {
        text = number_text(*value, NumberStyle::Literal);
    } else if (text->find('.') == std::string::npos) {
        *text += ".0";
    }
    return unit == nullptr || unit->text.empty() ? *text : *text + " " + unit->text;
}

Literals LiteralWriter::times(const Column& column) {
    std::optional<TimeScale> scale;
    bool assumed = false;
    Literals result;
    for (size_t row = 0; row < column.fields.size(); ++row) {
        std::string& cell = result.cells.emplace_back();
        std::optional<WrittenTime> time = parse_time(column.fields[row].text, TimeSyntax::Loose);
        if (!time) continue;
        const TimeScale own = time->scale.value_or(time_scale_named(column.unit).value_or(TimeScale::UTC));
        if (scale.value_or(own) != own)
            throw Refusal(place(column, row) + " is on another time scale than the rest of its column");
        scale = own;
        assumed = assumed || (!time->offset && !time->scale && !time_scale_named(column.unit));
        time->clock.seconds -= time->offset.value_or(0);
        const std::string text = instant_text(time->clock, own, nullptr);
        const std::string clock = text.substr(0, text.find(' '));
        const std::string_view scale_name = time_scale_names.at(static_cast<size_t>(own));
        if (own == TimeScale::UTC) {
            cell = fmt::format("datetime(\"{}Z\")", clock);
        } else if (additions_.module().rules().free_datetime_spellings) {
            cell = fmt::format("epoch(\"{}\", {})", clock, scale_name);
        } else {
            cell = fmt::format("epoch<{}>(\"{}\")", scale_name, clock);
        }
    }
    if (assumed)
        additions_.notes.push_back(fmt::format("The times under `{}` are read as UTC.", column.heading));
    result.type = type_text(Type::datetime(scale.value_or(TimeScale::UTC)), additions_.module());
    return result;
}

std::optional<Literals> LiteralWriter::choices(const Column& column) {
    const std::vector<std::string> texts = distinct_texts(column);
    Literals result;
    if (std::optional<std::string> type = enumeration_of(additions_.module(), texts)) {
        result.type = std::move(*type);
        for (const Field& field : column.fields) result.cells.push_back(field.text);
        return result;
    }
    // Words under a unit are mistakes rather than remarks.
    const auto word = std::find_if(column.fields.begin(), column.fields.end(),
                                   [](const Field& field) { return field.kind == FieldKind::Text; });
    if (!column.unit.empty() && units_.find(column.unit) != nullptr)
        throw Refusal(place(column, word - column.fields.begin()) + " is not a number");
    std::optional<Index> index = additions_.existing_index(column.heading, texts, LabelMatch::Superset);
    if (!index && !holds_labels(column)) return std::nullopt;
    if (!index) index = additions_.index_for(column.heading.empty() ? "Kind" : column.heading, texts);
    if (index->positional) return std::nullopt;
    result.type = additions_.module().rules().index_is_a_type ? index->name : "Key<" + index->name + ">";
    std::unordered_map<std::string_view, size_t> entries;
    for (const std::string& text : texts) entries.emplace(text, entries.size());
    for (const Field& field : column.fields)
        result.cells.push_back(additions_.key(*index, entries.at(field.text)));
    return result;
}

}  // namespace graphcal::spreadsheet
