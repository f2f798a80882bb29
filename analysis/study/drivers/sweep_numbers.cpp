// The derivatives of arithmetic and of the built-in functions.

#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/runtime/builtins/functions.hpp"
#include "analysis/runtime/builtins/reduction.hpp"
#include "analysis/runtime/program/operands.hpp"
#include "analysis/study/drivers/sweep.hpp"

namespace graphcal::study {
namespace {

constexpr double seconds_in_a_day = 86400;

std::string_view function_name(Builtin function) {
    return prelude_functions()[static_cast<size_t>(function)].name.text();
}

// By each argument of a smooth function, whose result is `f`.
std::array<double, 2> derivatives(Builtin function, double x, double y, double f) {
    switch (function) {
        case Builtin::Sqrt: return {0.5 / f};
        case Builtin::Cbrt: return {1 / (3 * f * f)};
        case Builtin::Hypot: return {x / f, y / f};
        case Builtin::Exp: return {f};
        case Builtin::Expm1: return {std::exp(x)};
        case Builtin::Ln: return {1 / x};
        case Builtin::Log1p: return {1 / (1 + x)};
        case Builtin::Log: return {1 / (x * std::log(y)), -f / (y * std::log(y))};
        case Builtin::Log2: return {1 / (x * std::numbers::ln2)};
        case Builtin::Log10: return {1 / (x * std::numbers::ln10)};
        case Builtin::Sin: return {std::cos(x)};
        case Builtin::Cos: return {-std::sin(x)};
        case Builtin::Tan: return {1 + f * f};
        case Builtin::Asin: return {1 / std::sqrt((1 - x) * (1 + x))};
        case Builtin::Acos: return {-1 / std::sqrt((1 - x) * (1 + x))};
        case Builtin::Atan: return {1 / (1 + x * x)};
        case Builtin::Atan2: return {y / (x * x + y * y), -x / (x * x + y * y)};
        case Builtin::Sinh: return {std::cosh(x)};
        case Builtin::Cosh: return {std::sinh(x)};
        case Builtin::Tanh: return {1 / (std::cosh(x) * std::cosh(x))};
        case Builtin::Asinh: return {1 / std::hypot(1.0, x)};
        case Builtin::Acosh: return {1 / std::sqrt((x - 1) * (x + 1))};
        case Builtin::Atanh: return {1 / ((1 - x) * (1 + x))};
        // A function that is not listed is marked as having no slope, rather than given a wrong one.
        default: return {NAN, NAN};
    }
}

bool jumps_at(Builtin function, double x) {
    if (function == Builtin::Sign) return x == 0;
    if (function == Builtin::Round) return coincide(x, std::floor(x) + 0.5);
    return coincide(x, std::round(x)) && (x != 0 || function == Builtin::Floor || function == Builtin::Ceil);
}

// For a function whose result is one of the numbers.
Sensitivity through_choice(const Sensitivity& weight, std::span<const double> numbers, double chosen,
                           std::string_view function) {
    const auto ties = [&](double number) { return coincide(number, chosen); };
    const bool tied = std::count_if(numbers.begin(), numbers.end(), ties) > 1;
    const size_t winner = std::find(numbers.begin(), numbers.end(), chosen) - numbers.begin();
    Sensitivity result;
    for (std::uint32_t each = 0; each < numbers.size(); ++each) {
        if (ties(numbers[each]))
            result.add(std::array{each},
                       tied ? weight.through_kink(each == winner ? 1 : 0, function) : weight);
    }
    return result;
}

// The key changes when any entry overtakes the winner.
Sensitivity through_ranking(std::span<const double> numbers, double best, std::string_view function) {
    const auto ties = [&](double number) { return coincide(number, best); };
    const bool tied = std::count_if(numbers.begin(), numbers.end(), ties) > 1;
    Sensitivity result;
    for (const double number : numbers)
        result.parts.push_back(tied && ties(number) ? Sensitivity::step(function)
                                                    : Sensitivity::distant_step(function));
    return result;
}

Sensitivity through_product(const Sensitivity& weight, std::span<const double> factors, double product) {
    const auto zeros = std::count(factors.begin(), factors.end(), 0.0);
    double others = 1;
    for (const double factor : factors) others *= factor != 0 ? factor : 1;
    Sensitivity result;
    for (const double factor : factors) {
        result.parts.push_back(zeros == 0    ? weight.times(product / factor)
                               : factor == 0 ? weight.through(zeros == 1 ? others : 0, "product")
                                             : Sensitivity());
    }
    return result;
}

Sensitivity complex_weight(Sensitivity real, Sensitivity imaginary) {
    Sensitivity result;
    if (real.any() || imaginary.any()) result.parts = {std::move(real), std::move(imaginary)};
    return result;
}

}  // namespace

void Sweep::pull_arithmetic(InstructionId id, const Sensitivity& weight) {
    const Instruction& at = frame_[id];
    const auto [left, right] = at.as<instr::Binary>();
    switch (at.op) {
        case Op::Negate: return pull(at.as<instr::Unary>().operand, weight.times(-1));
        case Op::Add: pull(left, weight); return pull(right, weight);
        case Op::Subtract:
        case Op::Elapsed: pull(left, weight); return pull(right, weight.times(-1));
        case Op::Shift: {
            const auto shift = at.as<instr::Shift>();
            pull(shift.instant, weight);
            return pull(shift.seconds, weight.times(shift.direction == Operator::Add ? 1 : -1));
        }
        case Op::Multiply: {
            const double a = real(left);
            const double b = real(right);
            // Two zeros may be one number squared.
            pull(left, a == 0 ? weight.through(b, {}) : weight.times(b));
            return pull(right, b == 0 ? weight.through(a, {}) : weight.times(a));
        }
        case Op::Divide: {
            const double a = real(left);
            const double b = real(right);
            pull(left, weight.times(1 / b));
            return pull(right, weight.times(-a / b / b));
        }
        case Op::Power:
        case Op::WholePower:
        case Op::RationalPower: {
            const auto rational = at.as<instr::RationalPower>();
            const double exponent = at.op == Op::Power ? real(right)
                                    : at.op == Op::WholePower
                                        ? at.as<instr::WholePower>().exponent
                                        : static_cast<double>(rational.numerator) / rational.denominator;
            const double base = real(base_of(at));
            const double power = real(id);
            const double derivative = exponent * (base != 0 ? power / base : std::pow(0.0, exponent - 1));
            if (exponent != 0) pull(base_of(at), weight.through(derivative, "^"));
            if (at.op == Op::Power && base != 0) pull(right, weight.times(power * std::log(base)));
            return;
        }
        default:
            // Whole numbers and keys. The function that made one of a real says how near its step is.
            for (const InstructionId operand : operands_of(frame_.program(), at))
                pull(operand, Sensitivity::distant_step(weight.cause));
    }
}

void Sweep::pull_math(InstructionId id, const Sensitivity& weight) {
    const auto call = frame_[id].as<instr::Apply>();
    const auto arguments = frame_.program().list(call.arguments);
    const std::string_view name = function_name(call.function);
    std::array<double, 3> numbers{};
    for (size_t each = 0; each < arguments.size(); ++each) numbers[each] = real(arguments[each]);
    const double x = numbers[0];
    const double result = math_result(call.function, numbers, frame_.program());
    switch (call.function) {
        case Builtin::Abs:
            return pull(arguments[0], x == 0 ? weight.through_kink(0, name) : weight.times(x > 0 ? 1 : -1));
        case Builtin::Sign:
        case Builtin::Round:
        case Builtin::Trunc:
        case Builtin::Floor:
        case Builtin::Ceil:
            return pull(arguments[0], jumps_at(call.function, x) ? Sensitivity::step(name)
                                                                 : Sensitivity::distant_step(name));
        case Builtin::Clamp:
        case Builtin::Min:
        case Builtin::Max:
        case Builtin::Least:
        case Builtin::Greatest: {
            const Sensitivity chosen =
                through_choice(weight, std::span(numbers).first(arguments.size()), result, name);
            for (size_t each = 0; each < arguments.size(); ++each) pull(arguments[each], chosen[each]);
            return;
        }
        default: {
            const std::array<double, 2> by = derivatives(call.function, x, numbers[1], result);
            for (size_t each = 0; each < arguments.size(); ++each)
                pull(arguments[each], weight.through(by[each], name));
            if (call.function == Builtin::Atan2 && x == 0 && numbers[1] < 0)
                pull(arguments[0], Sensitivity::step(name));
        }
    }
}

void Sweep::pull_function(InstructionId id, const Sensitivity& weight) {
    const auto call = frame_[id].as<instr::Apply>();
    const Builtin function = call.function;
    const InstructionId argument = frame_.program().list(call.arguments).front();
    const std::string_view name = function_name(function);
    if (function == Builtin::Count) return;
    if (is_matrix_function(function)) return pull_matrix(id, weight);
    if (Reduction::folds(function)) return pull_reduction(id, weight);
    if (frame_[id].kind == Value::Kind::Complex || frame_[argument].kind == Value::Kind::Complex)
        return pull_complex_function(id, weight);
    if (frame_[id].kind != Value::Kind::Integer) {
        // Between instants, and between those and numbers of days or seconds.
        const bool from_days = function == Builtin::FromJd || function == Builtin::FromMjd;
        const bool to_days = function == Builtin::ToJd || function == Builtin::ToMjd;
        return pull(argument, weight.times(from_days ? seconds_in_a_day
                                           : to_days ? 1 / seconds_in_a_day
                                                     : 1));
    }
    bool jumps = function == Builtin::ToInt && jumps_at(Builtin::Floor, real(argument));
    if (function >= Builtin::FloorKey && function <= Builtin::NearestKey) {
        const AxisData& axis = *frame_.program().axes[call.detail];
        const double found = axis.coordinate(frame_.value(id).integer());
        const double distance = std::abs(real(argument) - found) / std::abs(axis.step);
        jumps = function == Builtin::NearestKey ? coincide(distance, 0.5)
                                                : coincide(distance + 1, 1) || coincide(distance, 1);
    }
    pull(argument, jumps ? Sensitivity::step(name) : Sensitivity::distant_step(name));
}

void Sweep::pull_reduction(InstructionId id, const Sensitivity& weight) {
    const Builtin function = frame_[id].as<instr::Apply>().function;
    const std::string_view name = function_name(function);
    const InstructionId source = frame_.program().list(frame_[id].as<instr::Apply>().arguments).front();
    const Value array = frame_.value(source);
    if (array.gap()) return;
    const std::vector<double>& numbers = array.array().reals;
    const Value result = apply_function(function, {&array, 1}, 0, frame_.program());
    Sensitivity weights;
    switch (function) {
        case Builtin::Sum: weights.parts.assign(numbers.size(), weight); break;
        case Builtin::Mean:
            weights.parts.assign(numbers.size(), weight.times(1 / static_cast<double>(numbers.size())));
            break;
        case Builtin::Product: weights = through_product(weight, numbers, result.real()); break;
        case Builtin::Rss:
        case Builtin::Norm:
            for (const double number : numbers)
                weights.parts.push_back(weight.through(number / result.real(), name));
            break;
        case Builtin::Argmin:
        case Builtin::Argmax: weights = through_ranking(numbers, numbers[result.integer()], name); break;
        default: weights = through_choice(weight, numbers, result.real(), name);
    }
    pull(source, weights);
}

void Sweep::pull_complex(InstructionId id, const Sensitivity& weight, std::complex<double> derivative) {
    Sensitivity real_part = weight[0].times(derivative.real());
    real_part.add(weight[1].times(derivative.imag()));
    if (frame_[id].kind == Value::Kind::Real) return pull(id, real_part);
    Sensitivity imaginary_part = weight[0].times(-derivative.imag());
    imaginary_part.add(weight[1].times(derivative.real()));
    pull(id, complex_weight(std::move(real_part), std::move(imaginary_part)));
}

void Sweep::pull_complex_arithmetic(const instr::ComplexArithmetic& arithmetic, const Sensitivity& weight) {
    const std::complex<double> a = frame_.value(arithmetic.left).complex();
    const std::complex<double> b = frame_.value(arithmetic.right).complex();
    const Operator op = arithmetic.operation;
    pull_complex(arithmetic.left, weight,
                 op == Operator::Multiply ? b
                 : op == Operator::Divide ? 1.0 / b
                                          : 1.0);
    pull_complex(arithmetic.right, weight,
                 op == Operator::Multiply ? a
                 : op == Operator::Divide ? -a / b / b
                                          : (op == Operator::Add ? 1.0 : -1.0));
}

void Sweep::pull_complex_function(InstructionId id, const Sensitivity& weight) {
    const auto call = frame_[id].as<instr::Apply>();
    const auto arguments = frame_.program().list(call.arguments);
    const std::string_view name = function_name(call.function);
    const std::complex<double> z = frame_.value(arguments[0]).complex();
    const auto pull_parts = [&](double by_real, double by_imaginary) {
        pull(arguments[0], complex_weight(weight.through(by_real, name), weight.through(by_imaginary, name)));
    };
    switch (call.function) {
        case Builtin::MakeComplex: pull(arguments[0], weight[0]); return pull(arguments[1], weight[1]);
        case Builtin::Polar:
            pull_complex(arguments[0], weight, std::polar(1.0, real(arguments[1])));
            return pull_complex(arguments[1], weight, frame_.value(id).complex() * std::complex(0.0, 1.0));
        case Builtin::Re: return pull(arguments[0], complex_weight(weight, {}));
        case Builtin::Im: return pull(arguments[0], complex_weight({}, weight));
        case Builtin::Conj: return pull(arguments[0], complex_weight(weight[0], weight[1].times(-1)));
        case Builtin::Phase: return pull_parts(-z.imag() / std::norm(z), z.real() / std::norm(z));
        case Builtin::Abs: return pull_parts(z.real() / std::abs(z), z.imag() / std::abs(z));
        case Builtin::Exp: return pull_complex(arguments[0], weight, std::exp(z));
        default: return pull(arguments[0], weight[0]);
    }
}

}  // namespace graphcal::study
