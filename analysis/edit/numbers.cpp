#include "analysis/edit/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <limits>

namespace graphcal {
namespace {

template <class Accepts>
double fewest_digits(double number, Accepts accepts) {
    if (!std::isfinite(number)) return number;
    for (int decimals = 0; decimals < std::numeric_limits<double>::max_digits10 - 1; ++decimals) {
        const std::string text = fmt::format("{:.{}e}", number, decimals);
        double rounded = number;
        std::from_chars(text.data(), text.data() + text.size(), rounded);
        if (accepts(rounded)) return rounded;
    }
    // A quotient can miss the number that was multiplied by its last bit.
    for (const double near : {number, std::nextafter(number, INFINITY), std::nextafter(number, -INFINITY)}) {
        if (accepts(near)) return near;
    }
    return number;
}

}  // namespace

double in_unit(double si, double scale) {
    return scale == 1 ? si : fewest_digits(si / scale, [&](double number) { return number * scale == si; });
}

double converted_to_unit(double si, double scale) {
    return fewest_digits(si / scale, [&](double number) { return nearly_equal(number * scale, si); });
}

bool nearly_equal(double a, double b) {
    return std::abs(a - b) <= 2 * std::numeric_limits<double>::epsilon() * std::abs(b);
}

size_t number_length(std::string_view text) {
    const auto is_digit = [&](size_t at) {
        return at < text.size() && std::isdigit(static_cast<unsigned char>(text[at])) != 0;
    };
    size_t end = std::min(text.find_first_not_of("0123456789_."), text.size());
    if (text.substr(end).starts_with('e') || text.substr(end).starts_with('E')) {
        const size_t digits = end + (text.find_first_of("+-", end) == end + 1 ? 2 : 1);
        if (is_digit(digits)) end = std::min(text.find_first_not_of("0123456789_", digits), text.size());
    }
    return end;
}

double times_power_of_ten(double number, int power) {
    const std::string digits = fmt::format("{}", number);
    const size_t mark = digits.find('e');
    const int own = mark == std::string::npos ? 0 : std::stoi(digits.substr(mark + 1));
    const std::string text = fmt::format("{}e{}", digits.substr(0, mark), own + power);
    double result = number * std::pow(10.0, power);
    std::from_chars(text.data(), text.data() + text.size(), result);
    return result;
}

std::string real_literal(double number) {
    const std::string text = fmt::format("{}", number == 0 ? 0.0 : number);
    const size_t mark = text.find('e');
    std::string literal = text.substr(0, mark);
    if (literal.find('.') == std::string::npos) literal += ".0";
    return mark == std::string::npos ? literal
                                     : fmt::format("{}e{}", literal, std::stoi(text.substr(mark + 1)));
}

}  // namespace graphcal
