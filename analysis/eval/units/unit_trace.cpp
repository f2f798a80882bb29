#include "analysis/eval/units/unit_trace.hpp"

#include <algorithm>
#include <map>
#include <string>

#include "analysis/eval/units/module_units.hpp"

namespace graphcal {
namespace {

using Source = UnitTrace::Source;

bool outweighs(const UnitTrace& later, const UnitTrace& first) {
    if (later.source != first.source) return later.source > first.source;
    // Kilograms and grams make kilograms, but no currency is better than another.
    const std::optional<Dimension> dimension = first.unit.dimension();
    return later.unit.scale() > first.unit.scale() && dimension == later.unit.dimension() && dimension &&
           !has_own_base(*dimension);
}

}  // namespace

UnitTrace UnitTrace::of(const DisplayUnit* display, Source source, Module& module) {
    UnitProduct unit = display != nullptr ? unit_labelled(display->label, module) : UnitProduct();
    if (unit.empty()) return {};
    return {source, std::move(unit)};
}

UnitTrace UnitTrace::field(Name name) const {
    const auto found = std::find(field_names.begin(), field_names.end(), name);
    return found != field_names.end() ? fields[found - field_names.begin()] : UnitTrace();
}

UnitTrace UnitTrace::joined(const UnitTrace& other) const {
    const UnitTrace& winner = outweighs(other, *this) ? other : *this;
    UnitTrace result{winner.source, winner.unit, declared != nullptr ? declared : other.declared, field_names,
                     fields};
    // The unit of a zero beside a computed number is only a proposal.
    if (result.source == Source::Zero && std::min(source, other.source) == Source::Arithmetic)
        result.source = Source::Arithmetic;
    for (size_t each = 0; each < other.fields.size(); ++each) {
        const size_t place =
            std::find(field_names.begin(), field_names.end(), other.field_names[each]) - field_names.begin();
        if (place < fields.size()) {
            result.fields[place] = fields[place].joined(other.fields[each]);
        } else {
            result.field_names.push_back(other.field_names[each]);
            result.fields.push_back(other.fields[each]);
        }
    }
    return result;
}

UnitTrace UnitTrace::times(const UnitTrace& other, Rational exponent) const {
    const auto is_plain = [](const UnitTrace& trace) { return trace.unit.dimension() == Dimension(); };
    if (is_plain(other)) return is_plain(*this) ? UnitTrace() : *this;
    if (is_plain(*this) && exponent == Rational{}) return other;
    UnitTrace product{Source::Arithmetic, unit.times(other.unit, exponent).simplified()};
    return is_plain(product) ? UnitTrace() : product;
}

UnitTrace UnitTrace::held_to(Dimension dimension, const DeclaredDimension* as, Module& module) const {
    if (as == nullptr && declared != nullptr && declared->dimension == dimension) as = declared;
    const bool inherited = (source == Source::Input || source == Source::Arithmetic) && as != declared;
    if (unit.empty() || unit.dimension() != dimension || (inherited && !unit_suits(unit, as, module)))
        return {.declared = as};
    return {source, unit, as};
}

Name traced_name(const Constructor& constructor, size_t field) {
    const std::vector<Name>& names = constructor.fields;
    // The parts of a plot may share a name.
    const bool distinct = field < names.size() && std::count(names.begin(), names.end(), names[field]) == 1;
    return distinct ? names[field] : traced_name(field);
}

Name traced_name(size_t comparison) {
    return Name(std::to_string(comparison));
}

std::vector<Value> sampled_cells(std::span<const Value> values) {
    std::vector<Value> cells;
    for (const Value& value : values) {
        const bool indexed = value.kind() == Value::Kind::Array;
        const size_t count = std::min(indexed ? value.array().size() : 1, most_sampled - cells.size());
        for (size_t each = 0; each < count; ++each) {
            Value cell = indexed ? value.array().at(each) : value;
            if (!cell.missing()) cells.push_back(std::move(cell));
        }
    }
    return cells;
}

const DisplayUnit* commonest_display(std::span<const Value> cells) {
    std::map<const DisplayUnit*, size_t> counts;
    for (const Value& cell : cells) {
        if (cell.display() != nullptr) ++counts[cell.display()];
    }
    const DisplayUnit* best = nullptr;
    for (const Value& cell : cells) {
        if (counts[cell.display()] > counts[best]) best = cell.display();
    }
    return best;
}

}  // namespace graphcal
