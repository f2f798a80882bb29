#include "analysis/edit/numbers.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "parser/text/number_text.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

template <class Accepts>
double fewest_digits(double number, Accepts accepts) {
    if (!std::isfinite(number)) return number;
    for (int decimals = 0; decimals < std::numeric_limits<double>::max_digits10 - 1; ++decimals) {
        const std::string text = fmt::format("{:.{}e}", number, decimals);
        const double rounded = real_or(text, number);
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
    const Token token = next_token(text, 0);
    return token.kind == TokenKind::Number && token.span.start == 0 ? token.span.end : 0;
}

double times_power_of_ten(double number, int power) {
    const std::string digits = fmt::format("{}", number);
    const size_t mark = digits.find('e');
    const int own = mark == std::string::npos ? 0 : std::stoi(digits.substr(mark + 1));
    const std::string text = fmt::format("{}e{}", digits.substr(0, mark), own + power);
    return real_or(text, number * std::pow(10.0, power));
}

}  // namespace graphcal
