#include "analysis/spreadsheet/update/pasted_number.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "analysis/edit/numbers.hpp"
#include "analysis/spreadsheet/columns/field.hpp"
#include "parser/text/characters.hpp"

namespace graphcal::spreadsheet {
namespace {

constexpr int kept_digits = 15;

double rounded_to(double number, int digits) {
    return parsed_as<double>(fmt::format("{:.{}e}", number, digits - 1)).value_or(number);
}

double cut_to(double number, size_t digits) {
    std::array<char, 32> buffer{};
    const std::string text(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(),
                                                        std::abs(number), std::chars_format::scientific)
                                              .ptr);
    const size_t exponent = std::min(text.find('e'), text.size());
    const std::string cut = text.substr(0, std::min(exponent, digits + 1)) + text.substr(exponent);
    return std::copysign(parsed_as<double>(cut).value_or(number), number);
}

}  // namespace

bool same_in_a_spreadsheet(double pasted, double number) {
    return pasted == number || pasted == rounded_to(number, kept_digits) ||
           pasted == cut_to(number, kept_digits);
}

std::optional<PastedNumber> PastedNumber::read(const std::string& text, int power) {
    const std::optional<double> value = parsed_as<double>(text);
    if (!value) return std::nullopt;
    const size_t end = std::min(text.find_first_of("eE"), text.size());
    const size_t decimals = end - std::min(text.find('.'), end - 1) - 1;
    const double exponent = end < text.size() ? std::strtod(text.c_str() + end + 1, nullptr) : 0;
    const std::string_view mantissa = std::string_view(text).substr(0, end);
    // The general format shows up to 11 characters, as in `0.333333333` and `1.23457E-07`.
    const auto digits = std::count_if(mantissa.begin(), mantissa.end(), is_digit);
    return PastedNumber{power == 0 ? *value : times_power_of_ten(*value, power),
                        std::pow(10.0, exponent + power - static_cast<double>(decimals)),
                        digits >= (end < text.size() ? 6 : 9)};
}

PastedNumber::Likeness PastedNumber::compared_with(double other) const {
    if (nearly_equal(value, other) || same_in_a_spreadsheet(value, other)) return Likeness::Same;
    if (!(std::abs(value - other) <= 0.500001 * last_digit)) return Likeness::Different;
    return has_many_digits ? Likeness::Shortened : Likeness::MayBeRounded;
}

double PastedNumber::converted(double own_scale, double scale) const {
    if (own_scale == scale) return value;
    const double exact = value * own_scale / scale;
    const double brief = rounded_to(exact, kept_digits - 2);
    return brief == rounded_to(exact, kept_digits) ? brief : converted_to_unit(value * own_scale, scale);
}

}  // namespace graphcal::spreadsheet
