#include "analysis/semantics/text/dimension_text.hpp"

#include <algorithm>

namespace graphcal {

std::string product_text(Dimension dimension, ProductStyle style,
                         const std::function<std::string(Dimension::Base)>& name_of) {
    if (dimension.dimensionless()) return style == ProductStyle::Source ? "Dimensionless" : "";
    std::vector<Dimension::Factor> factors = dimension.factors();
    if (style != ProductStyle::Source) {
        std::stable_partition(factors.begin(), factors.end(),
                              [](const Dimension::Factor& factor) { return factor.base.decl == nullptr; });
    }
    std::stable_partition(factors.begin(), factors.end(),
                          [](const Dimension::Factor& factor) { return factor.exponent.numerator > 0; });
    const std::string_view space = style == ProductStyle::Unit ? "" : " ";
    std::string text;
    for (auto [base, exponent] : factors) {
        if (!text.empty()) {
            text.append(space).append(exponent.numerator < 0 ? "/" : "*").append(space);
            exponent.numerator = std::abs(exponent.numerator);
        }
        text += name_of(base);
        if (exponent == Rational{}) continue;
        std::string power = exponent.text();
        if (style != ProductStyle::Source && exponent.denominator != 1)
            power = power.substr(1, power.size() - 2);
        text.append("^").append(power);
    }
    return text;
}

}  // namespace graphcal
