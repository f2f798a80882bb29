#include "analysis/runtime/values/number_text.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>

namespace graphcal {
namespace {

void trim_zeros(std::string& text) {
    if (text.find('.') == std::string::npos) return;
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
}

}  // namespace

std::string number_text(double number, Digits digits) {
    const double size = std::abs(number);
    if (number == 0) return "0";
    std::string text;
    if (digits == Digits::Decimals) {
        text = fmt::format("{:.6f}", number);
    } else if (size < 1e-4 || size >= 1e15) {
        text = fmt::format("{:.6e}", number);
        const size_t mark = text.find('e');
        std::string mantissa = text.substr(0, mark);
        trim_zeros(mantissa);
        return mark == std::string::npos ? text
                                         : fmt::format("{}e{}", mantissa, std::stoi(text.substr(mark + 1)));
    } else {
        const int decimals = 6 - static_cast<int>(std::floor(std::log10(size)));
        const double step = decimals < 0 ? std::pow(10.0, -decimals) : 0;
        std::array<char, 32> written{};
        text.assign(written.data(), std::to_chars(written.data(), written.data() + written.size(),
                                                  decimals < 0 ? std::round(number / step) * step : number,
                                                  std::chars_format::fixed, std::max(decimals, 0))
                                        .ptr);
    }
    trim_zeros(text);
    return text;
}

}  // namespace graphcal
