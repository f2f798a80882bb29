#include "parser/text/number_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace graphcal {
namespace {

std::string without_final_zeros(std::string text) {
    if (text.find('.') == std::string::npos) return text;
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
    return text;
}

std::string with_decimal_point(std::string text) {
    if (text.find('.') == std::string::npos) text += ".0";
    return text;
}

// Passes the digits before any exponent through `change`, and writes `e-07` as `e-7` and `e+21` as `e21`.
std::string with_short_exponent(const std::string& text, std::string (*change)(std::string)) {
    const size_t mark = text.find('e');
    if (mark == std::string::npos) return change(text);
    return fmt::format("{}e{}", change(text.substr(0, mark)), std::stoi(text.substr(mark + 1)));
}

std::string seven_digit_text(double number) {
    const double size = std::abs(number);
    if (size == 0) return "0";
    if (size < 1e-4 || size >= 1e15 || std::isnan(size))
        return with_short_exponent(fmt::format("{:.6e}", number), without_final_zeros);
    const int decimals = 6 - static_cast<int>(std::floor(std::log10(size)));
    const double step = decimals < 0 ? std::pow(10.0, -decimals) : 0;
    std::array<char, 32> written{};
    char* end = std::to_chars(written.data(), written.data() + written.size(),
                              decimals < 0 ? std::round(number / step) * step : number,
                              std::chars_format::fixed, std::max(decimals, 0))
                    .ptr;
    return without_final_zeros({written.data(), end});
}

std::string shortest_fixed_text(double number) {
    std::array<char, 400> written{};
    return {
        written.data(),
        std::to_chars(written.data(), written.data() + written.size(), number, std::chars_format::fixed).ptr};
}

std::string matlab_text(double number, int digits) {
    if (std::isnan(number)) return "NaN";
    if (std::isinf(number)) return number < 0 ? "-Inf" : "Inf";
    if (std::abs(number) < 1e15 && number == std::trunc(number))
        return fmt::format("{}", static_cast<long long>(number));
    return fmt::format("{:.{}g}", number, digits);
}

}  // namespace

std::string significant_text(double number, int digits) {
    if (digits == 7 || number == 0 || !std::isfinite(number)) return seven_digit_text(number);
    // More digits than it takes to read the number back would only show the noise of binary fractions.
    const std::string rounded = fmt::format("{:.{}e}", number, std::clamp(digits, 1, all_digits) - 1);
    const double read = real_or(rounded, number);
    const double size = std::abs(read);
    if (size >= 1e-4 && size < 1e15) return shortest_fixed_text(read);
    std::array<char, 32> written{};
    char* end =
        std::to_chars(written.data(), written.data() + written.size(), read, std::chars_format::scientific)
            .ptr;
    return with_short_exponent({written.data(), end}, without_final_zeros);
}

std::string number_text(double number, NumberStyle style, int matlab_digits) {
    if (number == 0 && style != NumberStyle::Shortest) number = 0.0;
    switch (style) {
        case NumberStyle::Significant: break;
        case NumberStyle::Decimals: return without_final_zeros(fmt::format("{:.6f}", number));
        case NumberStyle::Shortest: return fmt::format("{}", number);
        case NumberStyle::ShortestFixed: return shortest_fixed_text(number);
        case NumberStyle::Literal: return with_short_exponent(fmt::format("{}", number), with_decimal_point);
        case NumberStyle::Matlab: return matlab_text(number, matlab_digits);
    }
    return seven_digit_text(number);
}

double real_or(std::string_view text, double otherwise) {
    // Libraries disagree on whether a number that is out of range is stored.
    double real = 0;
    return std::from_chars(text.data(), text.data() + text.size(), real).ec == std::errc() ? real : otherwise;
}

}  // namespace graphcal
