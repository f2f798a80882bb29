#include "analysis/types/dimension.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <tuple>

#include "analysis/model/declarations/interned.hpp"

namespace graphcal {

std::optional<Rational> Rational::of(std::int64_t numerator, std::int64_t denominator) {
    if (denominator == 0 || numerator == INT64_MIN || denominator == INT64_MIN) return std::nullopt;
    const std::int64_t common = std::gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
    numerator /= common;
    denominator /= common;
    if (std::abs(numerator) > INT32_MAX || denominator > INT32_MAX) return std::nullopt;
    return Rational{static_cast<std::int32_t>(numerator), static_cast<std::int32_t>(denominator)};
}

std::optional<Rational> Rational::plus(Rational other) const {
    return of(std::int64_t{numerator} * other.denominator + std::int64_t{other.numerator} * denominator,
              std::int64_t{denominator} * other.denominator);
}

std::optional<Rational> Rational::times(Rational other) const {
    return of(std::int64_t{numerator} * other.numerator, std::int64_t{denominator} * other.denominator);
}

std::string Rational::text() const {
    return denominator == 1 ? std::to_string(numerator) : fmt::format("({}/{})", numerator, denominator);
}

Dimension::Dimension(Base base) : factors_(intern(std::vector<Factor>{{base, {}}})) {}

const std::vector<Dimension::Factor>& Dimension::factors() const {
    static const std::vector<Factor> none;
    return factors_ != nullptr ? *factors_ : none;
}

std::optional<Dimension> Dimension::times(Dimension other, Rational exponent) const {
    if (other.dimensionless()) return *this;
    if (dimensionless() && exponent == Rational{}) return other;
    // A model takes the same few products over and over.
    struct Known {
        std::tuple<Dimension, Dimension, Rational> question;
        Dimension answer;
    };
    thread_local std::array<Known, 64> recent;
    Known& known = recent[(std::bit_cast<std::uintptr_t>(factors_) / 16 * 7 +
                           std::bit_cast<std::uintptr_t>(other.factors_) / 16 + exponent.numerator) %
                          recent.size()];
    if (known.question == std::tuple(*this, other, exponent)) return known.answer;
    std::vector<Factor> product = factors();
    for (const Factor& factor : other.factors()) {
        auto place = std::find_if(product.begin(), product.end(),
                                  [&](const Factor& own) { return own.base >= factor.base; });
        if (place == product.end() || place->base != factor.base)
            place = product.insert(place, {factor.base, {0, 1}});
        const std::optional<Rational> scaled = factor.exponent.times(exponent);
        const std::optional<Rational> sum = scaled ? place->exponent.plus(*scaled) : std::nullopt;
        if (!sum) return std::nullopt;
        place->exponent = *sum;
        if (sum->numerator == 0) product.erase(place);
    }
    Dimension result;
    if (!product.empty()) result.factors_ = intern(std::move(product));
    known = {{*this, other, exponent}, result};
    return result;
}

}  // namespace graphcal
