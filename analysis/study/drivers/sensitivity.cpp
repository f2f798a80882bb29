#include "analysis/study/drivers/sensitivity.hpp"

#include <algorithm>
#include <cmath>

namespace graphcal::study {
namespace {

void raise_to(Sensitivity& sensitivity, Irregularity irregularity, std::string_view cause) {
    if (irregularity <= sensitivity.irregularity) return;
    sensitivity.irregularity = irregularity;
    sensitivity.cause = cause;
}

}  // namespace

const Sensitivity& Sensitivity::operator[](size_t part) const {
    static const Sensitivity none;
    return part < parts.size() ? parts[part] : none;
}

void Sensitivity::add(const Sensitivity& other) {
    slope += other.slope;
    gross += std::abs(other.slope);
    at_bound = at_bound || other.at_bound;
    raise_to(*this, other.irregularity, other.cause);
    if (parts.size() < other.parts.size()) parts.resize(other.parts.size());
    for (size_t each = 0; each < other.parts.size(); ++each) parts[each].add(other.parts[each]);
}

void Sensitivity::add(PathView path, const Sensitivity& other) {
    if (!other.any()) return;
    Sensitivity* part = this;
    for (const std::uint32_t step : path) {
        if (part->parts.size() <= step) part->parts.resize(step + 1);
        part = &part->parts[step];
    }
    part->add(other);
}

void Sensitivity::settle() {
    if (gross > 0 && std::abs(slope) <= 1e-13 * gross) {
        slope = 0;
        raise_to(*this, Irregularity::Flat, {});
    }
    for (Sensitivity& part : parts) part.settle();
}

Sensitivity Sensitivity::times(double factor) const {
    if (factor == 0) return {};
    Sensitivity result{slope == 0 ? 0 : slope * factor, 0, irregularity, at_bound, cause};
    if (!std::isfinite(result.slope)) {
        result.slope = 0;
        raise_to(result, Irregularity::Kink, {});
    }
    return result;
}

Sensitivity Sensitivity::through(double derivative, std::string_view function) const {
    if (!std::isfinite(derivative)) return through_kink(0, function);
    if (derivative != 0 || !any()) return times(derivative);
    Sensitivity result{0, 0, irregularity, at_bound, cause};
    raise_to(result, Irregularity::Flat, function);
    return result;
}

Sensitivity Sensitivity::through_kink(double derivative, std::string_view function) const {
    Sensitivity result{slope * derivative, 0, irregularity, at_bound, cause};
    if (slope != 0) raise_to(result, Irregularity::Kink, function);
    return result;
}

bool coincide(double a, double b) {
    return std::abs(a - b) <= 1e-9 * std::max(std::abs(a), std::abs(b));
}

}  // namespace graphcal::study
