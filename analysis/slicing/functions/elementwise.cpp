// Operators, and the functions that work on each element alone.

#include <cmath>
#include <functional>
#include <numbers>

#include "analysis/slicing/arrays/broadcast.hpp"
#include "analysis/slicing/arrays/builtins.hpp"
#include "analysis/slicing/errors/watch.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::slicing {
namespace {

bool has_strings(const Call& call) {
    return call.arguments[0].kind() == Kind::string || call.arguments[1].kind() == Kind::string;
}

template <auto function>
Values arithmetic(const Call& call) {
    return {broadcast<double>(call.arguments[0].numbers(), call.arguments[1].numbers(), function)};
}

template <auto function>
Values comparison(const Call& call) {
    const auto& operands = call.arguments;
    if (has_strings(call)) return {broadcast<bool>(operands[0].strings(), operands[1].strings(), function)};
    return {broadcast<bool>(operands[0].numbers(), operands[1].numbers(), function)};
}

template <auto function>
Values connective(const Call& call) {
    return {broadcast<bool>(call.arguments[0].logicals(), call.arguments[1].logicals(), function)};
}

Values each(const Call& call, double (*function)(double)) {
    return {call.arguments[0].numbers().map<double>(function)};
}

Values plus(const Call& call) {
    if (!has_strings(call)) return arithmetic<std::plus<>{}>(call);
    std::size_t bytes = 0;
    const auto join = [&](const std::string& left, const std::string& right) {
        bytes = affordable_count({1, bytes + left.size() + right.size()}, 1);
        return left + right;
    };
    return {broadcast<std::string>(call.arguments[0].strings(), call.arguments[1].strings(), join)};
}

double real_power(double base, double exponent) {
    if (base < 0 && std::isfinite(exponent) && exponent != std::trunc(exponent)) {
        fail(id::unsupported, "{} to the power {} is complex, and this console has no complex numbers",
             number_text(base, NumberStyle::Matlab), number_text(exponent, NumberStyle::Matlab));
    }
    return std::pow(base, exponent);
}

double modulo(double dividend, double divisor) {
    if (divisor == 0) return dividend;
    const double quotient = dividend / divisor;
    // As in MATLAB, mod(0.3, 0.1) is 0 although neither number is exact.
    const double slack = std::numeric_limits<double>::epsilon() * std::abs(quotient);
    if (divisor != std::trunc(divisor) && std::abs(quotient - std::round(quotient)) <= slack) return 0;
    const double remainder = std::fmod(dividend, divisor);
    return remainder != 0 && (remainder < 0) != (divisor < 0) ? remainder + divisor : remainder;
}

Values matrix_product(const Call& call) {
    const Numbers left = call.arguments[0].numbers();
    const Numbers right = call.arguments[1].numbers();
    if (left.size() == 1 || right.size() == 1) return arithmetic<std::multiplies<>{}>(call);
    const std::size_t rows = left.shape()[0];
    const std::size_t inner = left.shape()[1];
    if (left.shape().rank() > 2 || right.shape().rank() > 2 || inner != right.shape()[0]) {
        fail(id::shape_mismatch,
             "arrays of {} and {} have no matrix product; .* multiplies element by element",
             left.shape().text(), right.shape().text());
    }
    Numbers product(Shape(rows, right.shape()[1]), 0);
    double* to = product.write();
    for (std::size_t at = 0; at < right.size(); ++at) {
        if (at % inner == 0) Watch::poll();
        const double* from = left.begin() + at % inner * rows;
        double* column = to + at / inner * rows;
        for (std::size_t row = 0; row < rows; ++row) column[row] += from[row] * right[at];
    }
    return {product};
}

Values matrix_quotient(const Call& call) {
    if (!call.arguments[1].is_scalar()) {
        fail(id::unsupported, "this console has no matrix division; ./ divides element by element");
    }
    return arithmetic<std::divides<>{}>(call);
}

Values matrix_power(const Call& call) {
    if (!call.arguments[0].is_scalar() || !call.arguments[1].is_scalar()) {
        fail(id::unsupported, "this console has no matrix power; .^ raises element by element");
    }
    return arithmetic<real_power>(call);
}

Values colon(const Call& call) {
    const auto& parts = call.arguments;
    const auto is_empty = [](const Value& part) { return part.shape().count() == 0; };
    if (std::any_of(parts.begin(), parts.end(), is_empty)) return {Numbers(Shape(1, 0))};
    return {Range{parts[0].scalar(), parts.size() == 3 ? parts[1].scalar() : 1, parts.back().scalar()}
                .expanded()};
}

bool are_equal(const Value& left, const Value& right) {
    Watch::poll();
    if (left.object() != nullptr || right.object() != nullptr) {
        const Value pair[] = {left, right};
        return call_builtin("isequal", pair).front().scalar() != 0;
    }
    if (left.shape() != right.shape()) return false;
    if (left.kind() != right.kind()) {
        return std::max(left.kind(), right.kind()) == Kind::number &&
               are_equal(left.numbers(), right.numbers());
    }
    return left.visit([&]<class A>(const A& elements) {
        if constexpr (std::is_same_v<A, Cells>) {
            return std::equal(elements.begin(), elements.end(), right.as<A>()->begin(), are_equal);
        } else {
            return std::equal(elements.begin(), elements.end(), right.as<A>()->begin());
        }
    });
}

template <Kind kind>
Values convert(const Call& call) {
    return {call.arguments[0].converted(kind)};
}

constexpr Builtin elementwise_table[] = {
    {"plus", 2, 2, plus},
    {"minus", 2, 2, arithmetic<std::minus<>{}>},
    {"times", 2, 2, arithmetic<std::multiplies<>{}>},
    {"rdivide", 2, 2, arithmetic<std::divides<>{}>},
    {"power", 2, 2, arithmetic<real_power>},
    {"mod", 2, 2, arithmetic<modulo>},
    {"mtimes", 2, 2, matrix_product},
    {"mrdivide", 2, 2, matrix_quotient},
    {"mpower", 2, 2, matrix_power},
    {"eq", 2, 2, comparison<std::equal_to<>{}>},
    {"ne", 2, 2, comparison<std::not_equal_to<>{}>},
    {"lt", 2, 2, comparison<std::less<>{}>},
    {"le", 2, 2, comparison<std::less_equal<>{}>},
    {"gt", 2, 2, comparison<std::greater<>{}>},
    {"ge", 2, 2, comparison<std::greater_equal<>{}>},
    {"and", 2, 2, connective<std::logical_and<>{}>},
    {"or", 2, 2, connective<std::logical_or<>{}>},
    {"xor", 2, 2, connective<std::not_equal_to<>{}>},
    {"not", 1, 1,
     [](const Call& call) -> Values {
         return {call.arguments[0].logicals().map<bool>(std::logical_not<>())};
     }},
    {"colon", 2, 3, colon},
    {"uplus", 1, 1, convert<Kind::number>},
    {"uminus", 1, 1, [](const Call& call) { return each(call, [](double x) { return -x; }); }},
    {"abs", 1, 1, [](const Call& call) { return each(call, [](double x) { return std::abs(x); }); }},
    {"floor", 1, 1, [](const Call& call) { return each(call, [](double x) { return std::floor(x); }); }},
    {"ceil", 1, 1, [](const Call& call) { return each(call, [](double x) { return std::ceil(x); }); }},
    {"round", 1, 1, [](const Call& call) { return each(call, [](double x) { return std::round(x); }); }},
    {"fix", 1, 1, [](const Call& call) { return each(call, [](double x) { return std::trunc(x); }); }},
    {"sqrt", 1, 1, [](const Call& call) { return each(call, [](double x) { return real_power(x, 0.5); }); }},
    {"isnan", 1, 1,
     [](const Call& call) -> Values {
         return {call.arguments[0].numbers().map<bool>([](double x) { return std::isnan(x); })};
     }},
    {"isequal", 2, 2,
     [](const Call& call) -> Values {
         return {Value::logical(are_equal(call.arguments[0], call.arguments[1]))};
     }},
    {"double", 1, 1, convert<Kind::number>},
    {"logical", 1, 1, convert<Kind::logical>},
    {"string", 1, 1, convert<Kind::string>},
    {"subsindex", 1, 1, [](const Call& call) -> Values { return {call.arguments[0]}; }},
    {"pi", 0, 0, [](const Call&) -> Values { return {Value::number(std::numbers::pi)}; }},
};

}  // namespace

std::span<const Builtin> elementwise_builtins() {
    return elementwise_table;
}

}  // namespace graphcal::slicing
