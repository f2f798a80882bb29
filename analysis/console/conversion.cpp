#include "analysis/console/conversion.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/eval/printer.hpp"
#include "analysis/eval/units/module_units.hpp"
#include "analysis/semantics/database/module.hpp"
#include "analysis/semantics/resolve/signature.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::console {
namespace {

using slicing::fail;

/// Null unless the type is the labels of an index.
std::shared_ptr<const AxisData> labels_of_key(Type type) {
    const auto data = type.is(TypeKind::Key) ? axis_data(type->axis) : nullptr;
    return data && data->kind == AxisData::Kind::Labels ? data : nullptr;
}

template <class T, class Convert>
slicing::Array<T> elements(const Value* value, const ElementIndexing& indexing, Convert convert) {
    std::vector<size_t> extents = indexing.extents;
    extents.resize(std::max<size_t>(extents.size(), 2), 1);
    slicing::Array<T> array{slicing::Shape(extents), T()};
    T* to = array.write();
    for (size_t at = 0; value != nullptr && at < indexing.count; ++at)
        to[at] = convert(element_at(*value, indexing.offset_at(at)));
    return array;
}

}  // namespace

SharedLabels Converter::labels(Axis axis, const AxisData& data) {
    SharedLabels& known = labels_[axis];
    if (!known) {
        Labels made{printer_.axis_name(axis)};
        for (std::uint32_t at = 0; at < data.size; ++at)
            made.entries.push_back(printer_.entry(axis, data, at));
        known = std::make_shared<const Labels>(std::move(made));
    }
    return known;
}

Table Converter::table(const Value* value, const ElementIndexing& indexing) {
    return table(value, indexing, printer_);
}

Table Converter::table(Computation& computation) {
    const ValuePrinter printer = printer_for(computation, module_);
    const Value& value = computation.outcome().value;
    const ElementIndexing indexing(computation.type());
    Table result = table(&value, indexing, printer);
    if (indexing.element.is(TypeKind::Quantity))
        result.trace = {UnitTrace::Source::Input,
                        unit_labelled(printer.unit(element_at(value, 0), indexing.element), module_),
                        declared_dimension(computation.decl(), computation.instance().env())};
    return result;
}

Table Converter::table(const Value* value, const ElementIndexing& indexing, const ValuePrinter& printer) {
    Table table{.module = &module_};
    for (size_t along = 0; along < indexing.axes.size(); ++along)
        table.axes.push_back(labels(indexing.axes[along], *indexing.entries[along]));
    const Type type = indexing.element;
    if (type.is(TypeKind::Quantity)) {
        table.dimension = type->dimension;
        table.data = elements<double>(value, indexing, [&](const Value& each) {
            table.units.push_back(each.display());
            return each.real();
        });
        if (std::adjacent_find(table.units.begin(), table.units.end(), std::not_equal_to<>()) ==
            table.units.end())
            table.units.resize(1);
    } else if (type.is(TypeKind::Int)) {
        table.data = elements<double>(value, indexing,
                                      [](const Value& each) { return static_cast<double>(each.integer()); });
    } else if (type.is(TypeKind::Bool)) {
        table.data = elements<bool>(value, indexing, [](const Value& each) { return each.integer() != 0; });
    } else {
        const auto keys = labels_of_key(type);
        table.data = elements<std::string>(value, indexing, [&](const Value& each) {
            return keys ? keys->labels[each.integer()].str() : printer.line(each, type);
        });
    }
    return table;
}

slicing::Value Converter::entries(Axis axis) {
    const std::shared_ptr<const AxisData> data = axis_data(axis);
    if (!data || data->size == 0)
        fail(id::no_value, "`{}` has no entries: it is not bound, or has an error", axis.name.text());
    const slicing::Shape column(data->size, 1);
    if (data->kind != AxisData::Kind::Coordinates)
        return slicing::Strings::of(column, labels(axis, *data)->entries);
    slicing::Numbers coordinates(column);
    for (std::uint32_t at = 0; at < data->size; ++at) coordinates.write()[at] = data->coordinate(at);
    return to_value({coordinates,
                     axis.decl->signature().type->dimension,
                     {data->display},
                     {labels(axis, *data)},
                     &module_});
}

bool Converter::is_storable(Type element) {
    return element.is(TypeKind::Quantity) || element.is(TypeKind::Int) || element.is(TypeKind::Bool) ||
           labels_of_key(element);
}

Value Converter::element(const slicing::Value& data, size_t position, Type type,
                         const std::string& name) const {
    if (const auto keys = labels_of_key(type)) {
        const std::string text = data.strings()[position];
        const std::string index = type->axis.name.str();
        const bool qualified = text.starts_with(index + ".") || text.starts_with(index + "#");
        const auto found = keys->positions.find(Name(qualified ? text.substr(index.size() + 1) : text));
        if (found == keys->positions.end())
            fail(id::label, "`{}` takes labels of `{}`, and \"{}\" is not one", name, index, text);
        return Value(std::int64_t{found->second});
    }
    const auto* flags = data.as<slicing::Logicals>();
    const double number =
        flags != nullptr ? static_cast<double>((*flags)[position]) : data.numbers()[position];
    constexpr double largest_exact = 0x1p53;
    const bool fits = type.is(TypeKind::Quantity) ? std::isfinite(number)
                      : type.is(TypeKind::Bool)
                          ? number == 0 || number == 1
                          : number == std::trunc(number) && std::abs(number) <= largest_exact;
    if (!fits)
        fail(id::wrong_type, "`{}` holds `{}`, and so cannot take {}", name, type_text(type, module_),
             number_text(number, NumberStyle::Matlab));
    return type.is(TypeKind::Quantity) ? Value(number) : Value(static_cast<std::int64_t>(number));
}

}  // namespace graphcal::console
