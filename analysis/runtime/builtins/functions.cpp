#include "analysis/runtime/builtins/functions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/runtime/builtins/exact.hpp"
#include "analysis/runtime/builtins/reduction.hpp"
#include "analysis/runtime/values/failure.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal {
namespace {

double unchecked_math(Builtin function, double x, double y, double z, const EditionRules& rules) {
    switch (function) {
        case Builtin::Sqrt: return std::sqrt(x);
        case Builtin::Cbrt: return std::cbrt(x);
        case Builtin::Abs: return std::abs(x);
        case Builtin::Sign: return x == 0 && !rules.signed_zero_has_a_sign ? 0 : std::copysign(1.0, x);
        case Builtin::Round: return std::round(x);
        case Builtin::Trunc: return std::trunc(x);
        case Builtin::Floor: return std::floor(x);
        case Builtin::Ceil: return std::ceil(x);
        case Builtin::Clamp:
            if (y > z) fail("the lower limit of `clamp` exceeds the upper");
            return std::clamp(x, y, z);
        case Builtin::Hypot: return std::hypot(x, y);
        case Builtin::Exp: return std::exp(x);
        case Builtin::Expm1: return std::expm1(x);
        case Builtin::Ln: return std::log(x);
        case Builtin::Log1p: return std::log1p(x);
        case Builtin::Log: return std::log(x) / std::log(y);
        case Builtin::Log2: return std::log2(x);
        case Builtin::Log10: return std::log10(x);
        case Builtin::Sin: return std::sin(x);
        case Builtin::Cos: return std::cos(x);
        case Builtin::Tan: return std::tan(x);
        case Builtin::Asin: return std::asin(x);
        case Builtin::Acos: return std::acos(x);
        case Builtin::Atan: return std::atan(x);
        case Builtin::Atan2: return std::atan2(x, y);
        case Builtin::Sinh: return std::sinh(x);
        case Builtin::Cosh: return std::cosh(x);
        case Builtin::Tanh: return std::tanh(x);
        case Builtin::Asinh: return std::asinh(x);
        case Builtin::Acosh: return std::acosh(x);
        case Builtin::Atanh: return std::atanh(x);
        case Builtin::Min: return y < x ? y : x;
        case Builtin::Max: return y > x ? y : x;
        case Builtin::Least: return x < y ? x : y;
        default: return x > y ? x : y;
    }
}

Value aggregate(Builtin function, const Array& array, const EditionRules& rules) {
    if (function == Builtin::Count) return Value(std::int64_t{array.shape.front()});
    Reduction reduction(function, rules);
    reduction.add(array.reals);
    return reduction.result();
}

double whole_power(double base, std::int64_t exponent) {
    double result = 1;
    for (std::int64_t rest = std::abs(exponent); rest > 0; rest /= 2) {
        if (rest % 2 == 1) result *= base;
        if (rest > 1) base *= base;
    }
    return exponent < 0 ? 1 / result : result;
}

Value finite_complex(std::complex<double> number) {
    return Value(
        std::complex(finite(number.real(), "the real part"), finite(number.imag(), "the imaginary part")));
}

// Each part times or over a real.
Value scaled_complex(std::complex<double> z, Operator op, double by, const EditionRules& rules) {
    const auto part = [&](double number) {
        const double result = op == Operator::Multiply ? number * by : number / by;
        if (result == 0 && number != 0 && by != 0 && !rules.complex_parts_can_underflow)
            fail("a part of the result is too small to represent");
        return result;
    };
    return finite_complex({part(z.real()), part(z.imag())});
}

Value complex_product(std::complex<double> a, std::complex<double> b, const EditionRules& rules) {
    if (rules.stepwise_complex_product) return finite_complex(a * b);
    return finite_complex({sum_of_products(a.real(), b.real(), -a.imag(), b.imag()).value,
                           sum_of_products(a.real(), b.imag(), a.imag(), b.real()).value});
}

Value complex_quotient(std::complex<double> a, std::complex<double> b, const EditionRules& rules) {
    const std::complex quotient(projection(a.real(), b.real(), a.imag(), b.imag()).value,
                                projection(a.imag(), b.real(), -a.real(), b.imag()).value);
    if (quotient == 0.0 && a != 0.0 && !rules.complex_parts_can_underflow)
        fail("the result is too small to represent");
    return finite_complex(quotient);
}

Value complex_function(Builtin function, std::span<const Value> arguments) {
    const std::complex<double> z = arguments[0].complex();
    switch (function) {
        case Builtin::MakeComplex: return Value(std::complex(z.real(), arguments[1].real()));
        case Builtin::Polar:
            if (z.real() < 0) fail("the magnitude in `polar` cannot be negative");
            // In libc++, `std::polar` is undefined for a size of minus zero.
            return finite_complex(
                {z.real() * std::cos(arguments[1].real()), z.real() * std::sin(arguments[1].real())});
        case Builtin::Re: return Value(z.real());
        case Builtin::Im: return Value(z.imag());
        case Builtin::Phase: return Value(std::arg(z));
        case Builtin::Conj: return Value(std::conj(z));
        case Builtin::Abs: return Value(finite(std::abs(z), "the magnitude"));
        case Builtin::Exp: return finite_complex(std::exp(z));
        default: return Value(z);
    }
}

std::int64_t search_key(Builtin function, double wanted, const AxisData& axis) {
    // The first entry past `wanted`, in the axis's own direction.
    const bool ascending = axis.step >= 0;
    std::uint32_t low = 0;
    for (std::uint32_t high = axis.size; low < high;) {
        const std::uint32_t middle = (low + high) / 2;
        if (ascending ? axis.coordinate(middle) <= wanted : axis.coordinate(middle) >= wanted) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const std::int64_t before = std::int64_t{low} - 1;
    if (before >= 0 && axis.coordinate(before) == wanted) return before;
    if (function == Builtin::NearestKey) {
        if (before < 0 || low == axis.size) return std::max<std::int64_t>(before, 0);
        return std::abs(axis.coordinate(low) - wanted) < std::abs(axis.coordinate(before) - wanted) ? low
                                                                                                    : before;
    }
    const std::int64_t found = (function == Builtin::FloorKey) == ascending ? before : low;
    if (found < 0 || found >= axis.size) {
        fail(fmt::format("the axis has no coordinate at or {} {}",
                         function == Builtin::FloorKey ? "below" : "above", number_text(wanted)));
    }
    return found;
}

std::int64_t to_integer(double real, const EditionRules& rules) {
    constexpr double limit = 9223372036854775808.0;
    if (real >= limit || real < -limit) fail(fmt::format("{} is too large for an `Int`", number_text(real)));
    if (!rules.to_int_truncates && real != std::trunc(real))
        fail(fmt::format("{} is not a whole number; round it first", real));
    return static_cast<std::int64_t>(real);
}

}  // namespace

void fail(std::string message) {
    throw Failure{std::move(message)};
}

void fail_not_finite(double number, const char* operation) {
    fail(fmt::format("{} is {}", operation, std::isnan(number) ? "undefined" : "too large to represent"));
}

double math_result(Builtin function, const std::array<double, 3>& arguments, const Program& program) {
    return unchecked_math(function, arguments[0], arguments[1], arguments[2], *program.rules);
}

double math_function(Builtin function, const std::array<double, 3>& arguments, const Program& program) {
    const double result = unchecked_math(function, arguments[0], arguments[1], arguments[2], *program.rules);
    if (std::isfinite(result)) return result;
    fail(fmt::format("`{}` of {} is {}", prelude_functions()[static_cast<size_t>(function)].name.text(),
                     number_text(arguments[0]), std::isnan(result) ? "undefined" : "not finite"));
}

double raised(const Instruction& power, double base, double exponent, const EditionRules& rules) {
    if (power.op == Op::WholePower) {
        const std::int32_t whole = power.as<instr::WholePower>().exponent;
        if (rules.stepwise_whole_powers) return whole_power(base, whole);
        exponent = whole;
    }
    if (power.op != Op::RationalPower) return exponent == 2 ? base * base : std::pow(base, exponent);
    const auto [operand, numerator, denominator] = power.as<instr::RationalPower>();
    const bool odd_root = base < 0 && denominator % 2 == 1;
    return std::pow(odd_root ? -base : base, static_cast<double>(numerator) / denominator) *
           (odd_root && numerator % 2 != 0 ? -1 : 1);
}

Value complex_arithmetic(Operator op, const Value& left, const Value& right, const EditionRules& rules) {
    const std::complex<double> a = left.complex();
    const std::complex<double> b = right.complex();
    switch (op) {
        case Operator::Add: return finite_complex(a + b);
        case Operator::Subtract: return finite_complex(a - b);
        case Operator::Multiply:
            if (left.kind() == Value::Kind::Real) return scaled_complex(b, op, a.real(), rules);
            return right.kind() == Value::Kind::Real ? scaled_complex(a, op, b.real(), rules)
                                                     : complex_product(a, b, rules);
        default:
            if (b == 0.0) fail("division by zero");
            return right.kind() == Value::Kind::Real ? scaled_complex(a, op, b.real(), rules)
                                                     : complex_quotient(a, b, rules);
    }
}

double to_real(std::int64_t integer, const EditionRules& rules) {
    if (!rules.to_float_rounds && !exact_real(integer))
        fail(fmt::format("no real number equals the `Int` {}", integer));
    return static_cast<double>(integer);
}

Value array_of(std::vector<std::uint32_t> shape, std::vector<double> reals) {
    return Value(std::make_shared<const Array>(Array{.shape = std::move(shape), .reals = std::move(reals)}));
}

bool is_matrix_function(Builtin function) {
    return function >= Builtin::Dot && function <= Builtin::Solve && function != Builtin::Norm;
}

Value apply_function(Builtin function, std::span<const Value> arguments, std::uint32_t detail,
                     const Program& program) {
    const Value& first = arguments[0];
    if (function >= Builtin::FromJd)
        return calendar_function(function, first, static_cast<TimeScale>(detail), *program.rules);
    if (first.kind() == Value::Kind::Array) return aggregate(function, first.array(), *program.rules);
    switch (function) {
        case Builtin::ToInt: return Value(to_integer(first.real(), *program.rules));
        case Builtin::FinKey:
            if (first.integer() >= 0 && first.integer() < program.axes[detail]->size) return first;
            fail(fmt::format("there is no position {}; the last is {}", first.integer(),
                             program.axes[detail]->size - 1));
        case Builtin::FloorKey:
        case Builtin::CeilKey:
        case Builtin::NearestKey: return Value(search_key(function, first.real(), *program.axes[detail]));
        default: return complex_function(function, arguments);
    }
}

}  // namespace graphcal
