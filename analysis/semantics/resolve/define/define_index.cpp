// Works out the entries of an index.

#include <fmt/format.h>

#include <cmath>

#include "analysis/semantics/resolve/definers.hpp"

namespace graphcal {
namespace {

bool define_labels(Resolver& resolver, AxisData& data) {
    const LoweredDecl& lowered = resolver.lowered;
    data.kind = AxisData::Kind::Labels;
    data.positions.reserve(lowered.operands(lowered.value).size());
    for (const ExprId label : lowered.operands(lowered.value)) {
        const Name name = lowered.name_of(label);
        if (!name) continue;
        resolver.declare(label, {.kind = SymbolKind::Label, .decl = &resolver.decl, .name = name});
        if (data.positions.emplace(name, data.labels.size()).second) {
            data.labels.push_back(name);
        } else {
            resolver.report(Code::N001, label,
                            fmt::format("this index has the label `{}` already", name.text()));
        }
    }
    data.size = data.labels.size();
    return data.size > 0;
}

bool fits(Resolver& resolver, double count, ExprId at) {
    if (count <= most_elements) return true;
    resolver.report(count < 1e18 ? Code::I037 : Code::I007, at,
                    fmt::format("an axis has at most {} entries", most_elements));
    return false;
}

bool count_points(Resolver& resolver, ExprId written, AxisData& data) {
    const std::optional<Polynomial> size = resolver.size(written);
    const std::uint64_t points = size ? size->constant().value_or(0) : 0;
    if (!size || !fits(resolver, static_cast<double>(points), written)) return false;
    if (points == 0 || (points == 1) != (data.start == data.last)) {
        resolver.report(Code::I007, written,
                        points == 0 ? "an axis cannot be empty"
                                    : "an axis has one point if, and only if, its ends are equal");
        return false;
    }
    data.size = points;
    data.spacing = AxisData::Spacing::BetweenEnds;
    data.step = points == 1 ? 0 : (data.last - data.start) / static_cast<double>(points - 1);
    return true;
}

bool count_steps(Resolver& resolver, std::span<const ExprId> written, AxisData& data) {
    const bool ascending_only = resolver.rules.ascending_axes;
    const double steps = (data.last - data.start) / data.step;
    if (data.step == 0 || (ascending_only && data.step < 0)) {
        resolver.report(Code::I007, written[2],
                        ascending_only ? "the step must be positive" : "the step cannot be zero");
        return false;
    }
    if (steps < 0) {
        resolver.report(Code::I007, written[ascending_only ? 1 : 2],
                        ascending_only ? "the end lies before the start, so the axis is empty"
                                       : "this step leads away from the end");
        return false;
    }
    if (!fits(resolver, steps + 1, written[2])) return false;
    const bool lands = std::abs(steps - std::round(steps)) <= 1e-9 * steps;
    if (!lands && !ascending_only) {
        resolver.report(Code::I007, written[2],
                        "no whole number of these steps reaches the end; use `linspace` with `points:`");
        return false;
    }
    data.size = static_cast<std::uint32_t>(lands ? std::round(steps) : std::floor(steps)) + 1;
    if (!resolver.rules.stepwise_coordinates) data.spacing = AxisData::Spacing::ExactSteps;
    if (ascending_only) data.last = data.start + data.step * (data.size - 1);
    return true;
}

bool are_distinct(Resolver& resolver, ExprId spacing, const AxisData& data) {
    // A step this large is more than rounding can undo.
    const double safe_step = std::max({std::abs(data.start), std::abs(data.last), 1e-300}) * 1e-14;
    if (resolver.rules.repeated_coordinates || std::abs(data.step) > safe_step) return true;
    for (std::uint32_t each = 1; each < data.size; ++each) {
        const double gap = data.coordinate(each) - data.coordinate(each - 1);
        if (data.last > data.start ? gap > 0 : gap < 0) continue;
        resolver.report(
            Code::I007, spacing,
            fmt::format("entries {} and {} of this axis are too close to tell apart", each - 1, each));
        return false;
    }
    return true;
}

bool define_coordinates(Resolver& resolver, AxisData& data, Type& type) {
    const LoweredDecl& lowered = resolver.lowered;
    const auto written = lowered.operands(lowered.value);
    const bool counted = lowered[lowered.value].bits != 0;
    data.kind = AxisData::Kind::Coordinates;
    std::vector<Resolver::Folded> numbers;
    for (const ExprId each : written.first(counted ? 2 : 3)) {
        const std::optional<Resolver::Folded> number = resolver.fold(each, Code::D037);
        if (!number) return false;
        if (!std::isfinite(number->value)) {
            resolver.report(resolver.rules.ascending_axes ? Code::I007 : Code::D037, each,
                            "this is not a finite number");
            return false;
        }
        if (!numbers.empty() && number->dimension != numbers[0].dimension) {
            resolver.report(Code::I006, each,
                            fmt::format("the axis starts with {}, but this is {}",
                                        resolver.quoted(Type::quantity(numbers[0].dimension)),
                                        resolver.quoted(Type::quantity(number->dimension))));
            return false;
        }
        numbers.push_back(*number);
    }
    type = Type::quantity(numbers[0].dimension);
    data.start = numbers[0].value;
    data.last = numbers[1].value;
    // Only a literal keeps its unit for display, and in classic not even a negated one.
    ExprId start = resolver.without_parentheses(written[0]);
    if (lowered[start].form == Form::Negate && !resolver.rules.negated_start_loses_unit)
        start = resolver.without_parentheses(lowered.operand(start, 0));
    if (lowered[start].form == Form::Quantity) data.display = numbers[0].display;
    if (!counted) data.step = numbers[2].value;
    return (counted ? count_points(resolver, written[2], data) : count_steps(resolver, written, data)) &&
           are_distinct(resolver, written[2], data);
}

}  // namespace

void define_index(Resolver& resolver, Signature& result) {
    const LoweredDecl& lowered = resolver.lowered;
    AxisData data;
    if (lowered.head.required) {
        data.kind = lowered.type == no_expr ? AxisData::Kind::Labels : AxisData::Kind::Coordinates;
        const std::optional<Dimension> dimension = resolver.dimension(lowered.type);
        if (dimension) result.type = Type::quantity(*dimension);
        result.valid = dimension || lowered.type == no_expr;
    } else {
        resolver.in_public_signature = false;
        result.valid = lowered[lowered.value].form == Form::List
                           ? define_labels(resolver, data)
                           : define_coordinates(resolver, data, result.type);
    }
    result.valid = result.valid && !lowered.damaged;
    if (result.valid) result.axis = std::make_shared<const AxisData>(std::move(data));
}

std::shared_ptr<const AxisData> axis_data(Axis axis) {
    if (axis.decl != nullptr && !axis.generic) return axis.decl->signature().axis;
    if (!axis) return nullptr;
    const std::uint64_t size = axis.size != nullptr ? axis.size->constant().value_or(0) : 0;
    return std::make_shared<const AxisData>(
        AxisData{.kind = axis.generic ? AxisData::Kind::Labels : AxisData::Kind::Positions,
                 .size = static_cast<std::uint32_t>(size)});
}

}  // namespace graphcal
