#include "analysis/runtime/builtins/reduction.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/runtime/values/failure.hpp"

namespace graphcal {
namespace {

bool seeks_least(Builtin function) {
    return function == Builtin::Min || function == Builtin::Minimum || function == Builtin::Argmin;
}

bool seeks_greatest(Builtin function) {
    return function == Builtin::Max || function == Builtin::Maximum || function == Builtin::Argmax;
}

}  // namespace

bool Reduction::folds(Builtin function) {
    using enum Builtin;
    return function == Sum || function == Product || function == Mean || function == Rss ||
           function == Norm || seeks_least(function) || seeks_greatest(function);
}

bool Reduction::sums_exactly() const {
    return (function_ == Builtin::Sum && !rules_.stepwise_sum) ||
           (function_ == Builtin::Mean && !rules_.stepwise_mean);
}

void Reduction::multiply(double factor) {
    const double plain = total_ * factor;
    if (std::isnormal(plain) || total_ == 0 || factor == 0 || rules_.product_in_range_throughout) {
        if (plain == 0 && total_ != 0 && factor != 0) underflowed_ = true;
        total_ = plain;
        return;
    }
    // Powers of two are set aside, which changes no rounding.
    int of_total = 0;
    int of_factor = 0;
    total_ = std::frexp(total_, &of_total) * std::frexp(factor, &of_factor);
    exponent_ += of_total + of_factor;
}

double Reduction::product() const {
    constexpr std::int64_t beyond_any_real = 4000;
    const double result =
        std::ldexp(total_, static_cast<int>(std::clamp(exponent_, -beyond_any_real, beyond_any_real)));
    if (underflowed_ || (result == 0 && total_ != 0)) fail("the product is too small to represent");
    return finite(result, "the product");
}

void Reduction::add(std::span<const double> numbers) {
    if (numbers.empty()) return;
    const auto first = numbers.begin();
    const auto last = numbers.end();
    if (sums_exactly()) {
        exact_total_.add(numbers);
    } else if (function_ == Builtin::Sum || function_ == Builtin::Mean) {
        total_ = std::accumulate(first, last, total_);
    } else if (function_ == Builtin::Product) {
        for (const double each : numbers) multiply(each);
    } else if (function_ == Builtin::Rss || function_ == Builtin::Norm) {
        squares_.add(numbers);
    } else {
        const bool least = seeks_least(function_);
        const auto extreme = least ? std::min_element(first, last) : std::max_element(first, last);
        if (count_ == 0 || (least ? *extreme < total_ : *extreme > total_)) {
            total_ = *extreme;
            extreme_at_ = count_ + (extreme - first);
        }
    }
    count_ += static_cast<std::int64_t>(numbers.size());
}

Value Reduction::result() const {
    const auto count = static_cast<double>(count_);
    switch (function_) {
        case Builtin::Sum: return Value(finite(sums_exactly() ? exact_total_.total() : total_, "the sum"));
        case Builtin::Product: return Value(product());
        case Builtin::Mean:
            return Value(finite(
                sums_exactly() ? exact_total_.over(static_cast<std::uint32_t>(count_)) : total_ / count,
                "the mean"));
        case Builtin::Rss:
        case Builtin::Norm: return Value(finite(squares_.root(), "the root of the squares"));
        case Builtin::Argmin:
        case Builtin::Argmax: return Value(extreme_at_);
        default: return Value(total_);
    }
}

}  // namespace graphcal
