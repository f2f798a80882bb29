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

void Reduction::add(std::span<const double> numbers) {
    if (numbers.empty()) return;
    const auto first = numbers.begin();
    const auto last = numbers.end();
    if (function_ == Builtin::Sum || (function_ == Builtin::Mean && rules_.stepwise_mean)) {
        total_ = std::accumulate(first, last, total_);
    } else if (function_ == Builtin::Product) {
        total_ = std::accumulate(first, last, total_, std::multiplies<>());
    } else if (function_ == Builtin::Mean) {
        wide_total_ = std::accumulate(first, last, wide_total_);
    } else if (function_ == Builtin::Rss || function_ == Builtin::Norm) {
        wide_total_ = std::accumulate(first, last, wide_total_,
                                      [](long double sum, long double x) { return sum + x * x; });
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
        case Builtin::Sum: return Value(finite(total_, "the sum"));
        case Builtin::Product: return Value(finite(total_, "the product"));
        case Builtin::Mean:
            return Value(rules_.stepwise_mean ? finite(total_ / count, "the mean")
                                              : static_cast<double>(wide_total_ / count));
        case Builtin::Rss:
        case Builtin::Norm:
            return Value(finite(static_cast<double>(std::sqrt(wide_total_)), "the root of the squares"));
        case Builtin::Argmin:
        case Builtin::Argmax: return Value(extreme_at_);
        default: return Value(total_);
    }
}

}  // namespace graphcal
