#include "analysis/eval/units/choose_unit.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/eval/units/si_units.hpp"

namespace graphcal {
namespace {

using Candidates = std::vector<const DisplayUnit*>;

/// The numbers at which a unit is kept. They reach well beyond the ideal, so that small changes keep the
/// unit.
struct Band {
    double least = 0;
    double most = 0;
};
constexpr Band ideal_band{1, 1e3};
constexpr Band usual_band{0.1, 1e4};
/// Another prefix shows the same digits, so there is no reason to put up with a fraction.
constexpr Band prefixed_band{1, 1e4};
/// For inputs such as hours, whose product would be unrecognisable in SI units.
constexpr Band widest_band{1e-3, 1e7};

bool is_decimal(double scale) {
    return std::abs(std::log10(scale) - std::round(std::log10(scale))) < 1e-9;
}

// Whether the two are built of the same dimensions, as `L/min` and `m^3/s` are.
bool are_built_alike(const UnitProduct& a, const UnitProduct& b) {
    return std::is_permutation(a.factors.begin(), a.factors.end(), b.factors.begin(), b.factors.end(),
                               [](const UnitProduct::Factor& x, const UnitProduct::Factor& y) {
                                   return x.unit->dimension.power(x.exponent) ==
                                          y.unit->dimension.power(y.exponent);
                               });
}

/// Chooses for numbers whose inputs are not simply written in one unit.
class Chooser {
public:
    Chooser(const UnitQuestion& question, const UnitTrace& trace, Module& reader)
        : question_(question),
          trace_(trace),
          reader_(reader),
          size_(question.size()),
          coherent_(coherent_unit(question.dimension, trace.declared, reader)) {}

    const DisplayUnit* choose() const {
        Candidates model = model_units();
        const DisplayUnit* product = product_of_inputs(model);
        if (is_within(product, usual_band)) return product;

        Candidates si = si_units();
        // A large sum of money wants a prefix, and not another currency.
        const DisplayUnit* family = product != nullptr || model.empty() ? product : model.front();
        if (family != nullptr && has_own_base(question_.dimension)) {
            const auto is_foreign = [&](const DisplayUnit* unit) {
                return !differ_by_thousands(unit->scale, family->scale);
            };
            std::erase_if(model, is_foreign);
            std::erase_if(si, is_foreign);
        }
        const DisplayUnit* own = closest(model);
        if (own != nullptr && is_within(own, band_for(*own))) return own;
        if (product == nullptr && coherent_.sole() == nullptr && !si.empty() &&
            is_within(si.front(), usual_band))
            return si.front();
        if (product != nullptr) si.insert(si.begin(), product);
        si.insert(si.end(), model.begin(), model.end());
        // Without a `kWh` or an `MJ`, `kW*h` may be all that keeps the number short.
        if (trace_.unit.factors.size() == 2 && !is_decimal(trace_.unit.scale())) add(si, trace_.unit);
        return closest(si);
    }

private:
    void add(Candidates& candidates, const UnitProduct& unit) const {
        const bool allowed = std::all_of(unit.factors.begin(), unit.factors.end(), [&](const auto& factor) {
            return factor.unit->constant || !question_.constant;
        });
        const DisplayUnit* spelled = allowed ? spelled_unit(unit, reader_) : nullptr;
        if (spelled != nullptr) candidates.push_back(spelled);
    }

    // Those that the module writes for this very dimension, its other written ones, and those that it
    // declares.
    Candidates model_units() const {
        Candidates units;
        Candidates others;
        for (const WrittenUnit& written : written_units(reader_)) {
            if (written.dimension != question_.dimension) continue;
            if (written.declared == trace_.declared && trace_.declared != nullptr) {
                add(units, written.unit);
            } else if (unit_suits(written.unit, trace_.declared, reader_)) {
                add(others, written.unit);
            }
        }
        units.insert(units.end(), others.begin(), others.end());
        for (const NamedUnit* unit : named_units(question_.dimension, trace_.declared, reader_)) {
            if (unit->decl != nullptr && unit->scale != 0) add(units, UnitProduct::of(unit));
        }
        return units;
    }

    Candidates si_units() const {
        Candidates units;
        add(units, coherent_);
        for (const UnitProduct& unit : prefixed_units(coherent_, trace_.declared, reader_)) add(units, unit);
        return units;
    }

    // Null unless an author would write it, or has a name for it, as `Wh` is for `W*h`.
    const DisplayUnit* product_of_inputs(const Candidates& model) const {
        const UnitProduct& product = trace_.unit;
        if (product.empty()) return nullptr;
        const DisplayUnit* spelled = spelled_unit(product, reader_);
        if (product.sole() != nullptr && spelled != nullptr) return spelled;
        const double scale = spelled != nullptr ? spelled->scale : product.scale();
        const bool own_base = has_own_base(question_.dimension);
        // Volts times amperes say nothing about the prefix of the watts.
        if (scale == 1 && coherent_.sole() != nullptr && !own_base) return nullptr;

        Candidates namesakes = model;
        for (const NamedUnit* unit : named_units(question_.dimension, trace_.declared, reader_))
            add(namesakes, UnitProduct::of(unit));
        for (const DisplayUnit* unit : namesakes) {
            // A definition may be rounded, as that of `psi` often is.
            if (std::abs(unit->scale / scale - 1) < 1e-5) return unit;
        }
        if (coherent_.sole() != nullptr) return nullptr;
        const size_t most_factors = own_base ? 4 : coherent_.factors.size();
        return product.factors.size() < most_factors || are_built_alike(product, coherent_) ? spelled
                                                                                            : nullptr;
    }

    Band band_for(const DisplayUnit& unit) const {
        if (is_decimal(unit.scale)) return coherent_.sole() != nullptr ? prefixed_band : usual_band;
        const bool is_time = question_.dimension == builtin_dimension("Time");
        return is_time || is_decimal(trace_.unit.scale()) ? usual_band : widest_band;
    }

    // In powers of ten.
    double distance(const DisplayUnit& unit, Band band) const {
        if (size_ == 0) return 0;
        // What is shown as 1 may be a hair less.
        const double number = size_ / unit.scale * (1 + 1e-12);
        if (number >= band.most) return 1e-9 + std::log10(number / band.most);
        return std::max(0.0, std::log10(band.least / number));
    }

    bool is_within(const DisplayUnit* unit, Band band) const {
        return unit != nullptr && distance(*unit, band) == 0;
    }

    // Of several, the first.
    const DisplayUnit* closest(const Candidates& units) const {
        const auto best = std::min_element(units.begin(), units.end(), [&](const auto* a, const auto* b) {
            return distance(*a, ideal_band) < distance(*b, ideal_band);
        });
        return best != units.end() ? *best : nullptr;
    }

    const UnitQuestion& question_;
    const UnitTrace& trace_;
    Module& reader_;
    double size_;
    UnitProduct coherent_;
};

}  // namespace

const DisplayUnit* choose_unit(const UnitQuestion& question, Module& reader) {
    const UnitTrace trace = question.trace.held_to(question.dimension, nullptr, reader);
    const DisplayUnit* written =
        trace.source > UnitTrace::Source::Arithmetic ? spelled_unit(trace.unit, reader) : nullptr;
    if (written != nullptr || question.dimension.dimensionless()) return written;
    return Chooser(question, trace, reader).choose();
}

double largest_size(std::span<const double> numbers) {
    double largest = 0;
    for (const double number : numbers) {
        if (std::abs(number) > largest && std::isfinite(number)) largest = std::abs(number);
    }
    return largest;
}

}  // namespace graphcal
