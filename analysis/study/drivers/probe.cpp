#include "analysis/study/drivers/probe.hpp"

#include <cmath>

#include "analysis/study/cells/trial.hpp"

namespace graphcal::study {

Responses probe(const Cell& input, const std::function<std::optional<double>()>& measure, double now,
                double noise) {
    Trial trial(input);
    const Value original = trial.original();
    const auto response = [&](double step) -> Response {
        const auto result_at = [&](double change) {
            return trial.set(Value(original.real() + change)) ? measure() : std::nullopt;
        };
        const std::optional<double> far = result_at(step);
        const std::optional<double> near = result_at(step / 2);
        if (!far || !near) return {};
        const double whole = *far - now;
        const double half = *near - now;
        if (std::abs(whole) <= noise) return {Response::Kind::Unmoved, 0};
        // Half the step gives half the change along a slope, more of it along a root, and all of it at a
        // jump.
        const double beyond_half = std::abs(half) - noise;
        if (beyond_half > 0.9 * std::abs(whole)) return {Response::Kind::Jumps};
        if (beyond_half > 0.51 * std::abs(whole)) return {Response::Kind::Vertical};
        // This cancels the curvature, and what is left of a change that is all curvature is no slope.
        const double linear = 4 * half - whole;
        return {Response::Kind::Sloped, std::abs(half) < 0.3 * std::abs(whole) ? 0 : linear / step};
    };
    const double unit = original.display() != nullptr ? original.display()->scale : 1;
    const double step = 1e-5 * (original.real() != 0 ? std::abs(original.real()) : unit);
    return {response(-step), response(step)};
}

}  // namespace graphcal::study
