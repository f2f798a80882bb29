#pragma once

#include <optional>
#include <vector>

#include "analysis/eval/units/declared_dimension.hpp"

namespace graphcal {

/// A unit of the prelude, or a declared one. Interned, and the same in every module that sees it.
struct NamedUnit {
    Name name;
    /// Null for the prelude's.
    Decl* decl = nullptr;
    Dimension dimension;
    /// SI units in one of it; zero if that is only known at run time.
    double scale = 1;
    const DeclaredDimension* declared = nullptr;
    /// A `const node` may use it.
    bool constant = true;

    friend auto operator<=>(const NamedUnit&, const NamedUnit&) = default;
};

/// A product of powers of named units, such as `W/(m^2*K)`. It is empty for a plain number.
struct UnitProduct {
    struct Factor {
        const NamedUnit* unit = nullptr;
        Rational exponent;
        friend bool operator==(const Factor&, const Factor&) = default;
    };

    /// Those above the line come first, and then the order is the customary one.
    std::vector<Factor> factors;

    static UnitProduct of(const NamedUnit* unit) { return {{{unit}}}; }

    bool empty() const { return factors.empty(); }
    /// Null unless it is one unit without an exponent.
    const NamedUnit* sole() const {
        return factors.size() == 1 && factors[0].exponent == Rational{} ? factors[0].unit : nullptr;
    }
    /// Absent if an exponent overflows.
    std::optional<Dimension> dimension() const;
    /// Zero if it is only known at run time.
    double scale() const;

    /// This times `other` to a power, in which equal units cancel. Empty if an exponent overflows.
    UnitProduct times(const UnitProduct& other, Rational exponent = {}) const;
    /// With one unit for each dimension, and none for plain numbers: `km/h*min` becomes `km`.
    UnitProduct simplified() const;

    friend bool operator==(const UnitProduct&, const UnitProduct&) = default;
};

/// Whether two sizes differ as those of units do that differ only in a prefix such as `k` or `m`.
bool differ_by_thousands(double a, double b);
/// Whether it involves a base dimension that the model declares, such as money.
bool has_own_base(Dimension dimension);

}  // namespace graphcal
