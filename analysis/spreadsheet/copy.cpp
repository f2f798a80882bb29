#include "analysis/spreadsheet/copy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "analysis/edit/cells.hpp"
#include "analysis/edit/edits.hpp"
#include "analysis/edit/numbers.hpp"
#include "analysis/eval/printer.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/ide/grid/cell_unit.hpp"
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

// A negation has no unit of its own, but `-40.0 g` was written in grams.
Value with_written_units(const Value& whole, Computation& computation) {
    const ElementIndexing indexing(computation.type());
    if (!indexing.element.is(TypeKind::Quantity)) return whole;
    std::set<size_t> negative;
    for (size_t offset = 0; offset < indexing.count; ++offset) {
        const Value element = element_at(whole, offset);
        if (!element.missing() && element.real() < 0 && element.display() == nullptr) negative.insert(offset);
    }
    Decl& decl = computation.decl();
    if (negative.empty() || computation.overridden()) return whole;
    const std::map<size_t, ExprId> cells = find_cells(decl.lowered(), indexing, negative);
    if (cells.empty()) return whole;
    if (indexing.axes.empty()) return ide::shown_as_written(whole, decl, cells.begin()->second);
    auto array = std::make_shared<Array>(whole.array());
    array->displays.resize(indexing.count,
                           array->displays.size() == 1 ? whole.array().displays.front() : nullptr);
    for (const auto& [offset, cell] : cells) array->displays[offset] = ide::literal_display(decl, cell);
    return Value(std::shared_ptr<const Array>(std::move(array)));
}

// Its last bits then come from the conversion: 350 times 0.001 is not 0.35.
bool is_converted(const Value& number, double scale) {
    return number.display() != nullptr && number.display()->scale != scale;
}

class Copier {
public:
    Copier(Module& reader, std::vector<Axis> down)
        : reader_(reader), printer_(reader), units_(reader), down_(std::move(down)) {
        for (const Axis axis : down_) rows_ *= axis_data(axis)->size;
    }

    void add_value(Computation& computation) {
        const std::optional<Value> shown = computation.outcome().shown();
        const Value whole = shown ? with_written_units(*shown, computation) : Value(Absence());
        std::vector<Value> rows;
        rows.reserve(rows_);
        for (size_t row = 0; row < rows_; ++row)
            rows.push_back(down_.empty() || !shown ? whole : whole.array().slice(down_.size(), row));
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
    static constexpr const char* no_value = "#N/A";

    static const Value& first_known(const std::vector<Value>& rows) {
        const auto known =
            std::find_if(rows.begin(), rows.end(), [](const Value& row) { return !row.missing(); });
        return known != rows.end() ? *known : rows.front();
    }

    template <typename Part>
    static std::vector<Value> parts_of(const std::vector<Value>& rows, Part part) {
        std::vector<Value> parts;
        parts.reserve(rows.size());
        for (const Value& row : rows) parts.push_back(row.missing() ? row : part(row));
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
        for (const Value& key : keys)
            column.push_back(key.missing() ? no_value : printer_.entry(axis, *data, key.integer()));
    }

    // Whether a paste would find the index from the labels alone.
    bool labels_show_index(const std::string& name, Axis axis, const std::vector<Value>& keys) {
        const std::shared_ptr<const AxisData> data = axis_data(axis);
        if (data->kind != AxisData::Kind::Labels || down_.empty() || name.find(':') != std::string::npos ||
            std::any_of(keys.begin(), keys.end(), [](const Value& key) { return key.missing(); }))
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
        const Value& first = first_known(rows);
        const auto same_constructor = [&](const Value& row) {
            return row.missing() || row.record().constructor == first.record().constructor;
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
                            field_type(type, *first.record().constructor, each),
                            parts_of(rows, [&](const Value& row) { return row.record().fields[each]; }),
                            shown.for_field(first.record(), each));
            }
        } else if (type.is(TypeKind::Quantity)) {
            add_reals(name, type, rows, shown);
        } else {
            add_plain(name, type, rows);
        }
    }

    // The one in which the editor shows them, unless pasting that back would change a number.
    DisplayUnit column_unit(Type type, const std::vector<Value>& rows, const ValuePrinter& shown) {
        const Value first = first_known(rows).missing() ? Value(0.0) : first_known(rows);
        const std::optional<DisplayUnit> unit =
            readable_unit({shown.unit(first, type), shown.scale(first, type)}, type, units_);
        const auto comes_back = [&](const Value& row) {
            return row.missing() || is_converted(row, unit->scale) ||
                   in_unit(row.real(), unit->scale) * unit->scale == row.real();
        };
        return unit && std::all_of(rows.begin(), rows.end(), comes_back)
                   ? *unit
                   : copied_unit(first, type, reader_, units_);
    }

    // `(-)` keeps whole numbers from being read back as `Int`.
    void add_reals(const std::string& name, Type type, const std::vector<Value>& rows,
                   const ValuePrinter& shown) {
        const auto [unit, scale] = column_unit(type, rows, shown);
        std::vector<std::string>& column =
            columns_.emplace_back(1, fmt::format("{} ({})", name, unit.empty() ? "-" : unit));
        for (const Value& row : rows) {
            const double number =
                is_converted(row, scale) ? converted_to_unit(row.real(), scale) : in_unit(row.real(), scale);
            column.push_back(row.missing() ? no_value : fmt::format("{}", number == 0 ? 0.0 : number));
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
            if (row.missing()) {
                column.emplace_back(no_value);
            } else if (type.is(TypeKind::Record)) {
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
    return values_declared_at(file, cursor);
}

std::vector<Computation*> values_declared_at(File& file, Offset cursor) {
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
    const bool any_known = std::any_of(values.begin(), values.end(), [](Computation* computation) {
        return computation->outcome().shown().has_value();
    });
    for (Computation* computation : values) {
        const bool has_shape = ElementIndexing(computation->type()).count > 0;
        if (computation->outcome().known() || (any_known && has_shape)) continue;
        throw Refusal(fmt::format("`{}` has no value to copy: {}", computation->decl().head().name.text(),
                                  outcome_text(*computation, standalone(reader))));
    }
    Copier copier(reader, axes_down(values));
    for (Computation* computation : values) copier.add_value(*computation);
    return std::move(copier).text(separator);
}

}  // namespace graphcal::spreadsheet
