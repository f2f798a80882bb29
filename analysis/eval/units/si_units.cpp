#include "analysis/eval/units/si_units.hpp"

#include <algorithm>
#include <cstdlib>

#include "analysis/eval/units/unit_memos.hpp"

namespace graphcal {
namespace {

UnitProduct named_coherent(Dimension dimension, const DeclaredDimension* declared, Module& module) {
    for (const NamedUnit* unit : named_units(dimension, declared, module)) {
        if (unit->scale == 1) return UnitProduct::of(unit);
    }
    return {};
}

UnitProduct in_base_units(Dimension dimension, Module& module) {
    UnitProduct product;
    for (const auto& [base, exponent] : dimension.factors()) {
        const UnitProduct unit = named_coherent(Dimension(base), nullptr, module);
        if (unit.empty()) return {};
        product = product.times(unit, exponent);
    }
    return product;
}

// `W/K` reads better than four base units. Empty if no named unit and one base unit make the dimension.
UnitProduct named_and_base(Dimension dimension, Module& module) {
    UnitProduct best;
    double least_power = 3;
    for (const ScopedUnit& scoped : units_in_scope(module)) {
        const NamedUnit& unit = *scoped.unit;
        const std::optional<Dimension> rest = dimension.times(unit.dimension, {-1, 1});
        if (unit.scale != 1 || unit.dimension.factors().size() < 2 || !rest || rest->factors().size() != 1)
            continue;
        const double power = std::abs(rest->factors()[0].exponent.real());
        const UnitProduct base = in_base_units(*rest, module);
        if (power >= least_power || base.empty()) continue;
        least_power = power;
        best = base.times(UnitProduct::of(&unit));
    }
    return best;
}

UnitProduct as_defined(const DeclaredDimension& declared, Module& module) {
    const std::optional<Dimension> rest = declared.dimension.times(builtin_dimension("Energy"), {-1, 1});
    if (declared.is_named_as_torque() &&
        (rest == Dimension() || rest == builtin_dimension("Angle").power({-1, 1}))) {
        return named_coherent(builtin_dimension("Force"), nullptr, module)
            .times(in_base_units(builtin_dimension("Length"), module))
            .times(in_base_units(*rest, module));
    }
    UnitProduct product;
    for (const auto& [term, exponent] : declared.terms)
        product = product.times(coherent_unit(term->dimension, term, module), exponent);
    return product;
}

class CoherentUnit final : public Memo<UnitProduct> {
public:
    CoherentUnit(Dimension dimension, const DeclaredDimension* declared, Module& module)
        : dimension_(dimension), declared_(declared), module_(module) {}

    bool is_for(Dimension dimension) const { return dimension == dimension_; }

private:
    UnitProduct compute() override {
        UnitProduct unit = named_coherent(dimension_, declared_, module_);
        if (unit.empty() && declared_ != nullptr) unit = as_defined(*declared_, module_);
        if (unit.dimension() != dimension_) unit = in_base_units(dimension_, module_);
        const bool is_long = unit.factors.size() > 2 && unit == in_base_units(dimension_, module_) &&
                             (declared_ == nullptr || unit.factors.size() > 3 || declared_->terms.empty());
        const UnitProduct shorter = is_long ? named_and_base(dimension_, module_) : UnitProduct();
        return shorter.empty() ? unit : shorter;
    }

    Dimension dimension_;
    const DeclaredDimension* declared_;
    Module& module_;
};

}  // namespace

std::vector<const NamedUnit*> named_units(Dimension dimension, const DeclaredDimension* declared,
                                          Module& module) {
    std::vector<const NamedUnit*> units;
    for (const ScopedUnit& scoped : units_in_scope(module)) {
        if (scoped.unit->dimension == dimension && unit_suits(UnitProduct::of(scoped.unit), declared, module))
            units.push_back(scoped.unit);
    }
    return units;
}

UnitProduct coherent_unit(Dimension dimension, const DeclaredDimension* declared, Module& module) {
    if (dimension.dimensionless()) return {};
    auto& memos = UnitMemos::of(standalone(module)).coherent;
    const auto [first, last] = memos.equal_range(declared);
    const auto known = std::find_if(first, last, [&](const auto& each) {
        return static_cast<CoherentUnit&>(*each.second).is_for(dimension);
    });
    const auto& memo =
        known != last
            ? known->second
            : memos.emplace(declared, std::make_unique<CoherentUnit>(dimension, declared, module))->second;
    return static_cast<CoherentUnit&>(*memo).get();
}

std::vector<UnitProduct> prefixed_units(const UnitProduct& coherent, const DeclaredDimension* declared,
                                        Module& module) {
    if (coherent.empty()) return {};
    const auto [first, exponent] = coherent.factors[0];
    if (exponent.numerator < 0 || (exponent != Rational{} && coherent.factors.size() > 1)) return {};
    const bool is_sole = coherent.sole() != nullptr;
    std::vector<UnitProduct> units;
    for (const NamedUnit* other :
         named_units(first->dimension, is_sole ? declared : first->declared, module)) {
        const bool on_the_clock =
            is_sole && other->decl == nullptr && other->dimension == builtin_dimension("Time");
        if (other->scale == 1 || !(on_the_clock || differ_by_thousands(other->scale, 1))) continue;
        units.push_back(coherent);
        units.back().factors[0].unit = other;
    }
    std::stable_sort(units.begin(), units.end(),
                     [](const UnitProduct& a, const UnitProduct& b) { return a.scale() > b.scale(); });
    return units;
}

}  // namespace graphcal
