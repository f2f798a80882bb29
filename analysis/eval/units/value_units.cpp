#include "analysis/eval/units/value_units.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/eval/units/choose_unit.hpp"
#include "analysis/eval/units/module_units.hpp"

namespace graphcal {
namespace {

double size_of_values(std::span<const Value> values) {
    std::vector<double> sizes;
    for (const Value& value : values) {
        if (value.kind() == Value::Kind::Array) {
            sizes.push_back(largest_size(value.array().reals));
            sizes.push_back(size_of_values(value.array().others));
        } else if (!value.missing()) {
            sizes.push_back(std::abs(value.complex()));
        }
    }
    return largest_size(sizes);
}

// The unit that the cells carry with them, as literals and conversions do. Null if some have none.
const DisplayUnit* carried_unit(std::span<const Value> values, const DeclaredDimension* declared,
                                Dimension dimension, Module& reader) {
    std::vector<Value> cells = sampled_cells(values);
    // A zero is the same in every unit, and is often written in any.
    std::erase_if(cells, [](const Value& cell) { return cell.complex() == 0.0; });
    if (cells.empty() ||
        std::any_of(cells.begin(), cells.end(), [](const Value& cell) { return cell.display() == nullptr; }))
        return nullptr;
    const DisplayUnit& carried = *commonest_display(cells);
    const UnitProduct unit = unit_labelled(carried.label, reader);
    if (unit.dimension() != dimension || !unit_suits(unit, declared, reader)) return nullptr;
    // It may come from a module in which its name means something else.
    const DisplayUnit* spelled = spelled_unit(unit, reader);
    return spelled != nullptr && std::abs(spelled->scale / carried.scale - 1) < 1e-12 ? spelled : nullptr;
}

bool has_units_for_plain_numbers(Module& module) {
    const std::vector<ScopedUnit>& units = units_in_scope(module);
    return std::any_of(units.begin(), units.end(),
                       [](const ScopedUnit& each) { return each.unit->dimension.dimensionless(); });
}

const DisplayUnit* unit_for(const ValueUnits::Subject& subject, std::span<const Value> values,
                            Dimension dimension, Module& reader) {
    if (dimension.dimensionless() && !has_units_for_plain_numbers(reader)) return nullptr;
    if (const DisplayUnit* carried = carried_unit(values, subject.declared, dimension, reader))
        return carried;
    return choose_unit({.dimension = dimension,
                        .trace = subject.trace().held_to(dimension, subject.declared, reader),
                        .size = [&] { return size_of_values(values); },
                        .constant = subject.constant},
                       reader);
}

}  // namespace

const DisplayUnit* ValueUnits::unit(const Value& value, Dimension dimension) const {
    const bool measured = subject_.type.is(TypeKind::Quantity) || subject_.type.is(TypeKind::Complex);
    if (!measured || subject_.type->dimension != dimension) {
        const Subject alone{
            .trace = [&] { return UnitTrace::of(value.display(), UnitTrace::Source::Literal, reader_); }};
        return unit_for(alone, {&value, 1}, dimension, reader_);
    }
    if (!chosen_) {
        std::vector<Value> values = subject_.values();
        if (values.empty()) values.push_back(value);
        chosen_ = unit_for(subject_, values, dimension, reader_);
    }
    return *chosen_;
}

Type ValueUnits::field_type(const Constructor& constructor, size_t field) const {
    if (field < subject_.parts.size()) return subject_.parts[field];
    return graphcal::field_type(subject_.type, constructor, field);
}

std::shared_ptr<const UnitChoice> ValueUnits::for_field(const Constructor& constructor, size_t field) const {
    std::shared_ptr<const UnitChoice>& known = fields_[{&constructor, field}];
    if (known) return known;
    const auto values = [whole = subject_.values, &constructor, field] {
        std::vector<Value> parts;
        for (const Value& cell : sampled_cells(whole())) {
            if (cell.kind() == Value::Kind::Record && cell.record().constructor == &constructor)
                parts.push_back(cell.record().fields[field]);
        }
        return parts;
    };
    const Name name = traced_name(constructor, field);
    return known = std::make_shared<const ValueUnits>(
               Subject{.type = field_type(constructor, field).scalar(),
                       .declared = declared_dimension(subject_.type, constructor.name, name),
                       .values = values,
                       .trace = [whole = subject_.trace, name] { return whole().field(name); },
                       .constant = subject_.constant},
               reader_);
}

}  // namespace graphcal
