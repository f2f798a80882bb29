#include "analysis/eval/units/unit_product.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

namespace graphcal {
namespace {

// As in `N*m`, `kW*h`, `kg*m^2`, `J/(kg*K)` and `W/(m^2*K)`.
size_t customary_place(const NamedUnit& unit) {
    static const std::array last{builtin_dimension("Mass"), builtin_dimension("Length"),
                                 builtin_dimension("Time"), builtin_dimension("Temperature")};
    const auto* found = std::find(last.begin(), last.end(), unit.dimension);
    return found == last.end() ? 0 : 1 + (found - last.begin());
}

}  // namespace

std::optional<Dimension> UnitProduct::dimension() const {
    std::optional<Dimension> product = Dimension();
    for (const auto& [unit, exponent] : factors) {
        if (product) product = product->times(unit->dimension, exponent);
    }
    return product;
}

double UnitProduct::scale() const {
    double product = 1;
    for (const auto& [unit, exponent] : factors)
        product *= unit->scale == 0 ? 0 : std::pow(unit->scale, exponent.real());
    return product;
}

UnitProduct UnitProduct::times(const UnitProduct& other, Rational exponent) const {
    UnitProduct product = *this;
    for (const Factor& factor : other.factors) {
        auto same = std::find_if(product.factors.begin(), product.factors.end(),
                                 [&](const Factor& each) { return each.unit == factor.unit; });
        if (same == product.factors.end()) same = product.factors.insert(same, {factor.unit, {0, 1}});
        const std::optional<Rational> added = factor.exponent.times(exponent);
        const std::optional<Rational> total = added ? same->exponent.plus(*added) : std::nullopt;
        if (!total) return {};
        same->exponent = *total;
    }
    std::erase_if(product.factors, [](const Factor& factor) { return factor.exponent.numerator == 0; });
    const auto place = [](const Factor& factor) {
        return std::tuple(factor.exponent.numerator < 0, customary_place(*factor.unit),
                          factor.unit->name.text());
    };
    std::stable_sort(product.factors.begin(), product.factors.end(),
                     [&](const Factor& a, const Factor& b) { return place(a) < place(b); });
    return product;
}

UnitProduct UnitProduct::simplified() const {
    UnitProduct simple;
    for (const Factor& factor : factors) {
        if (factor.unit->dimension.dimensionless()) continue;
        // Of `mm` and `m`, the SI unit stays; of two others, the first.
        const NamedUnit* kept = nullptr;
        for (const Factor& other : factors) {
            if (other.unit->dimension == factor.unit->dimension &&
                (kept == nullptr || (kept->scale != 1 && other.unit->scale == 1)))
                kept = other.unit;
        }
        simple = simple.times(of(kept), factor.exponent);
    }
    return simple;
}

bool differ_by_thousands(double a, double b) {
    const double steps = std::log10(a / b) / 3;
    return std::abs(steps - std::round(steps)) < 1e-9;
}

bool has_own_base(Dimension dimension) {
    return std::any_of(dimension.factors().begin(), dimension.factors().end(),
                       [](const Dimension::Factor& factor) { return factor.base.decl != nullptr; });
}

}  // namespace graphcal
