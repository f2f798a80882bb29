#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/model/declarations/name.hpp"

namespace graphcal {

class Decl;

/// A fraction in lowest terms, with a positive denominator.
struct Rational {
    std::int32_t numerator = 1;
    std::int32_t denominator = 1;

    /// Empty if it does not fit, or the denominator is zero.
    static std::optional<Rational> of(std::int64_t numerator, std::int64_t denominator);
    std::optional<Rational> plus(Rational other) const;
    std::optional<Rational> times(Rational other) const;
    double real() const { return static_cast<double>(numerator) / denominator; }
    /// As it is written after `^`.
    std::string text() const;

    friend auto operator<=>(const Rational&, const Rational&) = default;
};

/// A product of powers of base dimensions, interned. The default is dimensionless.
class Dimension {
public:
    /// A base dimension, a required one, or a generic parameter.
    struct Base {
        Name name;
        /// Null for the prelude's.
        Decl* decl = nullptr;
        friend auto operator<=>(const Base&, const Base&) = default;
    };
    struct Factor {
        Base base;
        Rational exponent;
        friend auto operator<=>(const Factor&, const Factor&) = default;
    };

    Dimension() = default;
    explicit Dimension(Base base);

    bool dimensionless() const { return factors_ == nullptr; }
    /// In alphabetical order.
    const std::vector<Factor>& factors() const;
    /// This times `other` to a power; empty if an exponent overflows.
    std::optional<Dimension> times(Dimension other, Rational exponent = {}) const;
    std::optional<Dimension> power(Rational exponent) const { return Dimension().times(*this, exponent); }

    friend auto operator<=>(const Dimension&, const Dimension&) = default;

private:
    const std::vector<Factor>* factors_ = nullptr;
};

}  // namespace graphcal
