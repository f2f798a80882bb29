// Passes sensitivities back through conditions. A condition's slope is that of its margin, and its
// irregularity says that something switches when it turns.

#include <algorithm>
#include <cmath>

#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/study/drivers/sweep.hpp"

namespace graphcal::study {
namespace {

// That to the number whose sign decides the condition.
Sensitivity across_threshold(const Sensitivity& weight, double side, double other_side) {
    Sensitivity result{weight.slope, 0, Irregularity::None, weight.at_bound};
    if (weight.irregularity < Irregularity::DistantStep) return result;
    result.add(coincide(side, other_side) ? Sensitivity::step(weight.cause)
                                          : Sensitivity::distant_step(weight.cause));
    return result;
}

Sensitivity through_magnitude(const Sensitivity& weight, double a, double b) {
    return coincide(a, b) ? weight.through_kink(0, "abs") : weight.times(a > b ? 1 : -1);
}

Sensitivity spread_over(const Value& value, const Sensitivity& weight) {
    Sensitivity result = weight;
    if (value.kind() == Value::Kind::Complex) result.parts.assign(2, weight);
    if (value.kind() == Value::Kind::Record) {
        for (const Value& field : value.record().fields) result.parts.push_back(spread_over(field, weight));
    }
    for (size_t each = 0; value.kind() == Value::Kind::Array && each < value.array().shape.front(); ++each)
        result.parts.push_back(spread_over(value.array().slice(1, each), weight));
    return result;
}

}  // namespace

void Sweep::pull_throughout(InstructionId id, const Sensitivity& weight) {
    pull(id, spread_over(frame_.value(id), weight));
}

void Sweep::pull_logic(InstructionId id, const Sensitivity& weight) {
    const Instruction& at = frame_[id];
    if (at.op == Op::Not) return pull(at.as<instr::Unary>().operand, weight.times(-1));
    const bool whole = frame_.value(id).integer() != 0;
    for (const InstructionId operand : {at.as<instr::Binary>().left, at.as<instr::Binary>().right}) {
        // The whole only turns with an operand that agrees with it.
        if ((frame_.value(operand).integer() != 0) != whole) continue;
        const std::pair<const Computation*, InstructionId> here(step_.source.computation, operand);
        const bool decides = pass_.margin != nullptr &&
                             std::count(pass_.margin->route.begin(), pass_.margin->route.end(), here) > 0;
        Sensitivity own = weight;
        if (!decides) own.slope = 0;
        pull(operand, own);
    }
}

void Sweep::pull_comparison(const instr::Compare& comparison, const Sensitivity& weight) {
    const Value left = frame_.value(comparison.left);
    const Value right = frame_.value(comparison.right);
    if (left.kind() != Value::Kind::Real && left.kind() != Value::Kind::Instant) {
        // Equal collections cease to be so at any change, and whole numbers pass their weight on as a step.
        const Sensitivity step =
            left.equals(right) ? Sensitivity::step(weight.cause) : Sensitivity::distant_step(weight.cause);
        pull_throughout(comparison.left, step);
        return pull_throughout(comparison.right, step);
    }
    const bool of_instants = left.kind() == Value::Kind::Instant;
    const double a = of_instants ? 0 : left.real();
    const double b =
        of_instants ? elapsed(left.instant(), right.instant(), *frame_.program().rules) : right.real();
    const Sensitivity margin = across_threshold(weight, a, b);
    const Operator relation = comparison.relation;
    const Sensitivity rise = relation == Operator::Less || relation == Operator::LessEqual ? margin
                             : relation == Operator::NotEqual ? through_magnitude(margin, b, a)
                             : relation == Operator::Equal    ? through_magnitude(margin.times(-1), b, a)
                                                              : margin.times(-1);
    pull(comparison.left, rise.times(-1));
    pull(comparison.right, rise);
}

void Sweep::pull_tolerance(const instr::Within& tolerance, const Sensitivity& weight, Path& path) {
    for (std::uint32_t each = 0; each < weight.parts.size(); ++each) {
        path.push_back(each);
        if (weight.parts[each].any()) pull_tolerance(tolerance, weight.parts[each], path);
        path.pop_back();
    }
    if (!weight.parts.empty()) return;
    const auto path_in = [&](InstructionId id) {
        return frame_[id].kind == Value::Kind::Array ? path : Path();
    };
    const auto entry = [&](InstructionId id) { return frame_.value({id, path_in(id)}).real(); };
    const double actual = entry(tolerance.actual);
    const double expected = entry(tolerance.expected);
    const double given = entry(tolerance.margin);
    const double per_given = tolerance.is_percentage ? std::abs(expected) / 100 : 1;
    const Sensitivity margin = across_threshold(weight, given * per_given, std::abs(actual - expected));
    const Sensitivity excess = through_magnitude(margin.times(-1), actual, expected);
    Sensitivity to_expected = excess.times(-1);
    if (tolerance.is_percentage) to_expected.add(through_magnitude(margin.times(given / 100), expected, 0));
    pull(tolerance.actual, excess, path_in(tolerance.actual));
    pull(tolerance.expected, to_expected, path_in(tolerance.expected));
    pull(tolerance.margin, margin.times(per_given), path_in(tolerance.margin));
}

}  // namespace graphcal::study
