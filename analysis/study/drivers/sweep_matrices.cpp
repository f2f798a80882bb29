// The derivatives of linear algebra, and of operations that can only be tried out.

#include <algorithm>
#include <cmath>

#include "analysis/runtime/builtins/functions.hpp"
#include "analysis/runtime/program/operands.hpp"
#include "analysis/study/drivers/sweep.hpp"

namespace graphcal::study {
namespace {

/// A matrix, or a vector that stands for a column or a row.
struct MatrixView {
    const std::vector<double>& numbers;
    std::uint32_t rows;
    std::uint32_t columns;

    double operator()(std::uint32_t row, std::uint32_t column) const {
        return numbers[size_t{row} * columns + column];
    }
};

MatrixView as_matrix(const Value& value) {
    const Array& array = value.array();
    return {array.reals, array.shape[0], array.shape.size() > 1 ? array.shape[1] : 1};
}

// That to `b`, where the result is `a` times the matrix or vector `b`.
Sensitivity to_right_factor(const MatrixView& a, const Sensitivity& weight) {
    Sensitivity result;
    for (std::uint32_t row = 0; row < weight.parts.size(); ++row) {
        const Sensitivity& entry = weight.parts[row];
        for (std::uint32_t inner = 0; entry.any() && inner < a.columns; ++inner) {
            result.add(std::array{inner}, entry.times(a(row, inner)));
            for (std::uint32_t column = 0; column < entry.parts.size(); ++column)
                result.add(std::array{inner, column}, entry.parts[column].times(a(row, inner)));
        }
    }
    result.settle();
    return result;
}

// That to `a`, times `sign`.
Sensitivity to_left_factor(const MatrixView& b, const Sensitivity& weight, double sign) {
    Sensitivity result;
    for (std::uint32_t row = 0; row < weight.parts.size(); ++row) {
        const Sensitivity& entry = weight.parts[row];
        for (std::uint32_t inner = 0; entry.any() && inner < b.rows; ++inner) {
            result.add(std::array{row, inner}, entry.times(sign * b(inner, 0)));
            for (std::uint32_t column = 0; column < entry.parts.size(); ++column)
                result.add(std::array{row, inner}, entry.parts[column].times(sign * b(inner, column)));
        }
    }
    result.settle();
    return result;
}

Sensitivity times_each(const Sensitivity& weight, std::span<const double> factors) {
    Sensitivity result;
    for (const double factor : factors) result.parts.push_back(weight.times(factor));
    return result;
}

void for_each_real(const Value& value, Path& path, const std::function<void(double)>& visit) {
    if (value.kind() == Value::Kind::Real) return visit(value.real());
    const size_t count = value.kind() == Value::Kind::Array    ? value.array().shape.front()
                         : value.kind() == Value::Kind::Record ? value.record().fields.size()
                                                               : 0;
    for (std::uint32_t each = 0; each < count; ++each) {
        path.push_back(each);
        for_each_real(value_at(value, std::array{each}), path, visit);
        path.pop_back();
    }
}

// From the results a step below, at and a step above one number of an argument.
Sensitivity through_samples(const Sensitivity& weight, const std::array<Value, 3>& results, double step,
                            std::string_view cause) {
    const auto& [below, here, above] = results;
    if (!weight.any()) return {};
    if (below.missing() || above.missing())
        return Sensitivity{.irregularity = Irregularity::Kink, .cause = cause};
    if (here.kind() == Value::Kind::Real) {
        const double before = here.real() - below.real();
        const double after = above.real() - here.real();
        const double derivative = (before + after) / (2 * step);
        const bool smooth =
            std::abs(after - before) <= 1e-3 * std::abs(after) + 1e-13 * std::abs(here.real());
        return smooth ? weight.times(derivative) : weight.through_kink(derivative, cause);
    }
    if (here.kind() == Value::Kind::Integer)
        return below.equals(above) ? Sensitivity::distant_step(cause) : Sensitivity::step(cause);
    Sensitivity result;
    for (std::uint32_t each = 0; each < weight.parts.size(); ++each) {
        const std::array part{each};
        result.add(through_samples(weight.parts[each],
                                   {value_at(below, part), value_at(here, part), value_at(above, part)}, step,
                                   cause));
    }
    return result;
}

// Of a real function that is level around `number`: whether it leaves that level by a jump.
bool jumps_further_away(const std::function<Value(double)>& result_at, double number, double level) {
    constexpr int halvings = 28;
    for (const double direction : {1.0, -1.0}) {
        double near = number;
        double far = number + direction * 1.5 * std::max(std::abs(number), 1.0);
        const Value farthest = result_at(far);
        if (farthest.missing() || farthest.real() == level) continue;
        double beyond = farthest.real();
        for (int each = 0; each < halvings; ++each) {
            const double middle = (near + far) / 2;
            const Value result = result_at(middle);
            if (result.missing()) return false;
            (result.real() == level ? near : far) = middle;
            if (result.real() != level) beyond = result.real();
        }
        if (std::abs(beyond - level) > 1e-6 * std::abs(farthest.real() - level)) return true;
    }
    return false;
}

}  // namespace

void Sweep::pull_matrix(InstructionId id, const Sensitivity& weight) {
    const Builtin function = frame_[id].as<instr::Apply>().function;
    const auto arguments = frame_.program().list(frame_[id].as<instr::Apply>().arguments);
    const Value first = frame_.value(arguments.front());
    const Value second = frame_.value(arguments.back());
    if (first.gap() || second.gap()) return;
    const MatrixView a = as_matrix(first);
    const MatrixView b = as_matrix(second);
    Sensitivity to_a;
    Sensitivity to_b;
    Value inverse;
    try {
        if (function == Builtin::Det || function == Builtin::Inverse || function == Builtin::Solve)
            inverse = matrix_function(Builtin::Inverse, {&first, 1}, *frame_.program().rules,
                                      [&] { pass_.tracer.poll(); });
    } catch (const Failure&) {
        return pull_by_differences(id, weight);
    }
    switch (function) {
        case Builtin::Dot:
            to_a = times_each(weight, b.numbers);
            to_b = times_each(weight, a.numbers);
            break;
        case Builtin::Matmul:
            to_a = to_left_factor(b, weight, 1);
            to_b = to_right_factor(a, weight);
            break;
        case Builtin::Outer:
        case Builtin::Transpose:
            for (std::uint32_t row = 0; row < weight.parts.size(); ++row) {
                for (std::uint32_t column = 0; column < weight[row].parts.size(); ++column) {
                    const Sensitivity& entry = weight[row][column];
                    if (function == Builtin::Transpose) {
                        to_a.add(std::array{column, row}, entry);
                        continue;
                    }
                    to_a.add(std::array{row}, entry.times(b(column, 0)));
                    to_b.add(std::array{column}, entry.times(a(row, 0)));
                }
            }
            break;
        case Builtin::Trace:
            for (std::uint32_t each = 0; each < a.rows; ++each) to_a.add(std::array{each, each}, weight);
            break;
        case Builtin::Det: {
            const Sensitivity scaled = weight.times(real(id));
            const Value columns = transposed(inverse);
            for (std::uint32_t row = 0; row < a.rows; ++row)
                to_a.parts.push_back(times_each(scaled, columns.array().slice(1, row).array().reals));
            break;
        }
        case Builtin::Inverse:
        case Builtin::Solve: {
            const Value solution = frame_.value(id);
            to_b = to_right_factor(as_matrix(inverse), weight);
            to_a = to_left_factor(as_matrix(solution), to_b, -1);
            break;
        }
        default: return pull_by_differences(id, weight);
    }
    pull(arguments.front(), to_a);
    if (arguments.size() > 1) pull(arguments.back(), to_b);
}

void Sweep::pull_by_differences(InstructionId id, const Sensitivity& weight) {
    const std::vector<InstructionId> operands = operands_of(frame_.program(), frame_[id]);
    std::vector<Value> values;
    values.reserve(operands.size());
    for (const InstructionId operand : operands) values.push_back(frame_.value(operand));
    const Frame::Operation operation = frame_.operation(id);
    const Value here = operation(values);
    const bool is_plugin = frame_[id].op == Op::Plugin;
    // A name's text outlives the program.
    const std::string_view cause =
        is_plugin ? Name(frame_.program().texts[frame_[id].as<instr::Plugin>().name]).text()
                  : std::string_view();
    for (size_t each = 0; each < operands.size(); ++each) {
        const Value whole = values[each];
        Sensitivity gathered;
        Path path;
        for_each_real(whole, path, [&](double number) {
            pass_.tracer.poll();
            const double step = 1e-5 * (number != 0 ? std::abs(number) : 1);
            const auto result_at = [&](double moved) {
                values[each] = with_part(whole, path, Value(moved));
                return operation(values);
            };
            const Sensitivity own = through_samples(
                weight, {result_at(number - step), here, result_at(number + step)}, step, cause);
            const bool is_level =
                is_plugin && path.empty() && here.kind() == Value::Kind::Real && weight.any() && !own.any();
            gathered.add(path, is_level && jumps_further_away(result_at, number, here.real())
                                   ? Sensitivity::distant_step(cause)
                                   : own);
        });
        values[each] = whole;
        pull(operands[each], gathered);
    }
}

}  // namespace graphcal::study
