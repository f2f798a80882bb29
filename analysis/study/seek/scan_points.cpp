#include "analysis/study/seek/scan_points.hpp"

#include <algorithm>
#include <cmath>

namespace graphcal::seek {
namespace {

constexpr double widest_ratio = 1e30;
/// Beyond this, a real cannot hold every integer.
constexpr double largest_integer = 0x1p53;

// As shares of the scale. None is a round number, since models have their poles and symmetries at those.
std::vector<double> scan_distances(double least, int density) {
    std::vector<double> distances;
    for (double distance = least * 1.0371; distance < widest_ratio;) {
        distances.push_back(distance);
        const double ratio = distance < 1e-3 || distance > 1e6 ? 9.7 : distance > 1e3 ? 2.9 : 1.43;
        const double next = distance * std::pow(ratio, 1.0 / density);
        distance = distance < 2 ? std::min(next, distance + 0.117 / density) : next;
    }
    distances.push_back(widest_ratio);
    return distances;
}

}  // namespace

std::vector<double> scan_points(const Problem& problem, int direction, int density) {
    const double scale = problem.scale();
    std::vector<double> points{0};
    for (const double distance : scan_distances(problem.start == 0 ? 1e-18 : 1e-3, density))
        points.push_back(problem.start + direction * distance * scale);
    for (double share = 0.31; problem.start != 0 && share > 1e-12;) {
        points.insert(points.end(), {share * scale, -share * scale});
        share /= std::pow(share > 1e-3 ? 1.43 : 9.7, 1.0 / density);
    }
    if (problem.is_integer) {
        for (double& point : points) point = std::clamp(std::round(point), -largest_integer, largest_integer);
        // A condition on a whole number often turns from each to the next.
        for (int step = 1; step <= 32 * density; ++step) points.push_back(problem.start + direction * step);
    }
    std::erase_if(points, [&](double point) {
        return !std::isfinite(point) || (point - problem.start) * direction <= 0;
    });
    std::stable_sort(points.begin(), points.end(),
                     [&](double a, double b) { return a * direction < b * direction; });
    points.erase(std::unique(points.begin(), points.end()), points.end());
    return points;
}

std::optional<double> halfway(const Problem& problem, double a, double b) {
    const double low = std::min(a, b);
    const double high = std::max(a, b);
    const double smaller = std::max(std::min(std::abs(a), std::abs(b)), problem.negligible());
    const double larger = std::max(std::abs(a), std::abs(b));
    double middle = low / 2 + high / 2;
    if (low < 0 && high > 0) {
        middle = 0;
    } else if (problem.is_integer) {
        middle = std::floor(middle);
    } else if (larger < 8 * problem.negligible()) {
        return std::nullopt;
    } else if (larger > 4 * smaller) {
        middle = std::copysign(std::sqrt(smaller) * std::sqrt(larger), middle);
    }
    return low < middle && middle < high ? std::optional(middle) : std::nullopt;
}

}  // namespace graphcal::seek
