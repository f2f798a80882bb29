#include "analysis/study/seek/rounding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "parser/text/number_text.hpp"

namespace graphcal::seek {
namespace {

double to_digits(double number, int digits) {
    return real_or(fmt::format("{:.{}e}", number, digits - 1), number);
}

double last_digit_of(double number, int digits) {
    return std::pow(10.0, std::floor(std::log10(std::abs(number))) - digits + 1);
}

/// The nearest such number, and then its two neighbours.
std::array<double, 3> numbers_around(double number, int digits) {
    const double nearest = to_digits(number, digits);
    const double step = std::copysign(last_digit_of(number, digits), number - nearest);
    return {nearest, to_digits(nearest + step, digits), to_digits(nearest - step, digits)};
}

}  // namespace

bool is_met(const Problem& problem, const Response& response, const Response& start, int digits) {
    if (response.holds || !problem.is_equation) return response.holds;
    const double size = response.size != 0 ? response.size : std::abs(start.residual);
    return std::abs(response.residual) <= 5 * std::pow(10.0, -digits) * size;
}

Rounded rounded_solution(const Problem& problem, double solution, int digits) {
    if (problem.is_integer || solution == 0) return {solution, solution, digits};
    const Response start = problem.respond(problem.start);
    const Response exact = problem.respond(solution);
    const auto is_as_exact = [&](const Response& other) {
        return other.holds || (problem.is_equation && std::abs(other.residual) <= std::abs(exact.residual));
    };
    if (std::abs(solution) < 1e-12 * problem.scale() && is_as_exact(problem.respond(0)) &&
        (problem.is_equation || std::abs(solution) < 100 * problem.negligible()))
        return {0, 0, digits};
    // A condition such as `> 0` has no nearest input, so the last digit of the present one stands in.
    if (std::abs(solution) < 100 * problem.negligible()) {
        const double digit = to_digits(last_digit_of(problem.scale() / problem.unit, digits), 1);
        const double beside = std::copysign(digit * problem.unit, solution);
        if (problem.respond(beside).holds) return {beside, beside, digits};
    }
    // However few digits there are, they must not swamp the change itself.
    const double most_error = std::abs(solution - problem.start) / 100;
    const bool starts_on_edge = (!problem.is_equation && start.residual == 0) ||
                                std::abs(solution - problem.start) <= 1e-12 * std::abs(solution);
    for (int count = digits; count < all_digits; ++count) {
        for (const double number : numbers_around(solution / problem.unit, count)) {
            const double written = number * problem.unit;
            const double error = std::abs(written - solution);
            if (error > most_error && !starts_on_edge) continue;
            const Response response = problem.respond(written);
            if (error > most_error ? !response.holds : !is_met(problem, response, start, digits)) continue;
            const double noise = (problem.is_equation ? 1e-7 : 1e-12) * std::abs(solution);
            return {error <= noise && is_as_exact(response) ? written : solution, written, count};
        }
    }
    return {solution, solution, all_digits};
}

}  // namespace graphcal::seek
