#include "analysis/spreadsheet/copy.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analysis/edit/edits.hpp"
#include "analysis/edit/numbers.hpp"
#include "analysis/eval/printer.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/ide/navigation/computations.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/semantics/text/value_text.hpp"
#include "analysis/spreadsheet/columns/headings.hpp"
#include "analysis/spreadsheet/plan/additions.hpp"
#include "analysis/spreadsheet/plan/choices.hpp"
#include "analysis/spreadsheet/plan/source_text.hpp"
#include "analysis/spreadsheet/text/delimited.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::spreadsheet {
namespace {

/// A last axis that is longer runs down, like the others.
constexpr size_t most_across = 256;

bool runs_across(Axis axis) {
    const std::shared_ptr<const AxisData> data = axis_data(axis);
    return data->kind != AxisData::Kind::Coordinates && data->size <= most_across;
}

// The axes that all the values have, but for a last one that runs across.
std::vector<Axis> axes_down(const std::vector<Computation*>& values) {
    std::vector<Axis> axes = values.front()->type().axes();
    for (Computation* computation : values)
        axes.resize(std::min(axes.size(), computation->type().axes().size()));
    if (values.size() == 1 && axes.size() > 1 && runs_across(axes.back())) axes.pop_back();
    return axes;
}

class Copier {
public:
    Copier(Module& reader, std::vector<Axis> down)
        : reader_(reader), printer_(reader), units_(reader), down_(std::move(down)) {
        for (const Axis axis : down_) rows_ *= axis_data(axis)->size;
    }

    void add_value(Computation& computation) {
        const Value& whole = computation.outcome().value;
        std::vector<Value> rows;
        rows.reserve(rows_);
        for (size_t row = 0; row < rows_; ++row)
            rows.push_back(down_.empty() ? whole : whole.array().slice(down_.size(), row));
        Type type = computation.type();
        for (size_t depth = 0; depth < down_.size(); ++depth) type = type->element;
        if (type.is(TypeKind::Indexed)) across_ = type->axis.name;
        add_columns(computation.decl().head().name.str(), type, rows, printer_for(computation, reader_));
    }

    std::string text(char separator) && {
        std::vector<std::vector<std::string>> values = std::exchange(columns_, {});
        // Bare positions say nothing, unless the first value would pass for the rows' labels.
        if (down_.size() != 1 || down_.front().size == nullptr || has_words_ || across_ || rows_ == 1)
            add_keys();
        std::move(values.begin(), values.end(), std::back_inserter(columns_));
        std::string text;
        std::vector<OutputField> fields(columns_.size());
        for (size_t line = 0; line <= rows_; ++line) {
            for (size_t i = 0; i < fields.size(); ++i) fields[i].text = std::move(columns_[i][line]);
            append_row(text, fields, separator);
        }
        return text;
    }

private:
    template <typename Part>
    static std::vector<Value> parts_of(const std::vector<Value>& rows, Part part) {
        std::vector<Value> parts;
        parts.reserve(rows.size());
        for (const Value& row : rows) parts.push_back(part(row));
        return parts;
    }

    void add_keys() {
        size_t stride = rows_;
        for (const Axis& axis : down_) {
            const std::shared_ptr<const AxisData> data = axis_data(axis);
            stride /= data->size;
            std::vector<Value> keys;
            keys.reserve(rows_);
            for (size_t row = 0; row < rows_; ++row)
                keys.emplace_back(static_cast<std::int64_t>(row / stride % data->size));
            std::string name = axis.size != nullptr ? "#" : axis.name.str();
            if (&axis == &down_.back() && across_) name += " \\ " + across_.str();
            add_entries(name, axis, keys);
        }
    }

    void add_entries(const std::string& name, Axis axis, const std::vector<Value>& keys) {
        const std::shared_ptr<const AxisData> data = axis_data(axis);
        if (data->kind == AxisData::Kind::Coordinates) {
            return add_reals(name, axis.decl->signature().type,
                             parts_of(keys,
                                      [&](const Value& key) {
                                          return Value(data->coordinate(key.integer()), data->display);
                                      }),
                             printer_);
        }
        std::vector<std::string>& column = columns_.emplace_back(1, name);
        for (const Value& key : keys) column.push_back(printer_.entry(axis, *data, key.integer()));
    }

    // Whether a paste would find the index from the labels alone.
    bool labels_show_index(const std::string& name, Axis axis, const std::vector<Value>& keys) {
        const std::shared_ptr<const AxisData> data = axis_data(axis);
        if (data->kind != AxisData::Kind::Labels || down_.empty() || name.find(':') != std::string::npos)
            return false;
        Column column{.heading = name};
        for (const Value& key : keys)
            column.fields.push_back(read_field(data->labels[key.integer()].str(), units_));
        const std::vector<std::string> texts = distinct_texts(column);
        const std::optional<Index> found =
            Additions(reader_, ExistingIndexes::Reuse).existing_index(name, texts, LabelMatch::Superset);
        return found && axis_named(found->name, reader_) == axis &&
               commonest_kind(column.fields) == Field::Kind::Text && !type_of_constructors(texts, reader_);
    }

    // A value with parts takes a column for each.
    void add_columns(const std::string& name, Type type, const std::vector<Value>& rows,
                     const ValuePrinter& shown) {
        const Value& first = rows.front();
        const auto same_constructor = [&](const Value& row) {
            return row.record().constructor == first.record().constructor;
        };
        if (type.is(TypeKind::Indexed)) {
            const std::shared_ptr<const AxisData> axis = axis_data(type->axis);
            for (std::uint32_t each = 0; each < axis->size; ++each) {
                add_columns(name + ": " + printer_.entry(type->axis, *axis, each), type->element,
                            parts_of(rows, [&](const Value& row) { return row.array().slice(1, each); }),
                            shown);
            }
        } else if (type.is(TypeKind::Key)) {
            has_words_ = true;
            add_entries(labels_show_index(name, type->axis, rows)
                            ? name
                            : fmt::format("{} (Key<{}>)", name, axis_text(type->axis, reader_)),
                        type->axis, rows);
        } else if (type.is(TypeKind::Complex)) {
            const Type real = Type::quantity(type->dimension);
            add_reals(
                name + ".re", real,
                parts_of(rows, [](const Value& row) { return Value(row.complex().real(), row.display()); }),
                shown);
            add_reals(
                name + ".im", real,
                parts_of(rows, [](const Value& row) { return Value(row.complex().imag(), row.display()); }),
                shown);
        } else if (first.kind() == Value::Kind::Record && !first.record().fields.empty() &&
                   std::all_of(rows.begin(), rows.end(), same_constructor)) {
            for (size_t each = 0; each < first.record().fields.size(); ++each) {
                add_columns(name + "." + first.record().constructor->fields[each].str(),
                            ValuePrinter::field_type(first.record(), type, each),
                            parts_of(rows, [&](const Value& row) { return row.record().fields[each]; }),
                            shown.for_field(first.record(), each));
            }
        } else if (first.kind() == Value::Kind::Real) {
            add_reals(name, type, rows, shown);
        } else {
            add_plain(name, type, rows);
        }
    }

    // The one in which the editor shows them, unless pasting that back would change a number.
    DisplayUnit column_unit(Type type, const std::vector<Value>& rows, const ValuePrinter& shown) {
        const std::optional<DisplayUnit> unit =
            readable_unit({shown.unit(rows.front(), type), shown.scale(rows.front(), type)}, type, units_);
        const auto comes_back = [&](const Value& row) {
            return in_unit(row.real(), unit->scale) * unit->scale == row.real();
        };
        return unit && std::all_of(rows.begin(), rows.end(), comes_back)
                   ? *unit
                   : copied_unit(rows.front(), type, reader_, units_);
    }

    // `(-)` keeps whole numbers from being read back as `Int`.
    void add_reals(const std::string& name, Type type, const std::vector<Value>& rows,
                   const ValuePrinter& shown) {
        const auto [unit, scale] = column_unit(type, rows, shown);
        std::vector<std::string>& column =
            columns_.emplace_back(1, fmt::format("{} ({})", name, unit.empty() ? "-" : unit));
        for (const Value& row : rows) {
            const double number = in_unit(row.real(), scale);
            column.push_back(fmt::format("{}", number == 0 ? 0.0 : number));
        }
    }

    bool seems_measured(const std::string& name) {
        Column column{.heading = name, .name = name, .kind = Field::Kind::Number};
        std::vector<std::string> unused;
        interpret_heading(column, units_, unused);
        return !column.unit.empty();
    }

    void add_plain(const std::string& name, Type type, const std::vector<Value>& rows) {
        std::vector<std::string>& column = columns_.emplace_back(
            1, name + (type.is(TypeKind::Int) && seems_measured(name) ? " (count)" : ""));
        has_words_ = has_words_ || type.is(TypeKind::Record);
        for (const Value& row : rows) {
            if (type.is(TypeKind::Record)) {
                column.push_back(value_literal(row, type, reader_, units_));
            } else if (type.is(TypeKind::Bool)) {
                column.emplace_back(row.integer() != 0 ? "TRUE" : "FALSE");
            } else {
                column.push_back(
                    printer_.line(type.is(TypeKind::Datetime) ? Value(row.instant()) : row, type));
            }
        }
    }

    Module& reader_;
    ValuePrinter printer_;
    UnitCatalog units_;
    std::vector<Axis> down_;
    size_t rows_ = 1;
    Name across_;
    bool has_words_ = false;
    /// Each starts with its heading.
    std::vector<std::vector<std::string>> columns_;
};

}  // namespace

std::vector<Computation*> values_to_copy(File& file, Offset cursor) {
    const auto is_value = [](Computation* computation) {
        return computation != nullptr && computation->decl().head().is_value();
    };
    const std::optional<ide::Occurrence> name = ide::occurrence_at(file, cursor);
    if (Computation* named = name ? ide::computation_of(*name) : nullptr; is_value(named)) return {named};
    const std::vector<Piece>& pieces = file.source().pieces();
    const size_t piece = file.source().piece_from(cursor);
    std::vector<Computation*> values;
    if (piece == pieces.size() || !pieces[piece].span.touches(cursor)) return values;
    for (Decl* decl : file.decls(piece)) {
        if (decl->head().is_value()) values.push_back(ide::computation_of(*decl));
    }
    return values;
}

std::string copied_text(const std::vector<Computation*>& values, Module& reader, char separator) {
    if (values.empty()) throw Refusal("there is no value here to copy");
    for (Computation* computation : values) {
        if (computation->outcome().known()) continue;
        throw Refusal(fmt::format("`{}` has no value to copy: {}", computation->decl().head().name.text(),
                                  outcome_text(*computation, standalone(reader))));
    }
    Copier copier(reader, axes_down(values));
    for (Computation* computation : values) copier.add_value(*computation);
    return std::move(copier).text(separator);
}

}  // namespace graphcal::spreadsheet
