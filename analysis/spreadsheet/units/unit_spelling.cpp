#include "analysis/spreadsheet/units/unit_spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "analysis/spreadsheet/text/words.hpp"
#include "analysis/spreadsheet/units/currencies.hpp"
#include "parser/text/characters.hpp"

namespace graphcal::spreadsheet {
namespace {

class UnitReader {
public:
    explicit UnitReader(std::string_view text) : rest_(text) {}

    std::optional<std::vector<UnitFactor>> read() {
        if (!product() || !rest_.empty() || factors_.empty()) return std::nullopt;
        return std::move(factors_);
    }

private:
    bool take(std::string_view sign) {
        const bool there = rest_.starts_with(sign);
        if (there) rest_.remove_prefix(sign.size());
        return there;
    }

    bool product() {
        for (bool below = take("/");;) {
            take(" ");
            const size_t first = factors_.size();
            const bool enclosed = take("(");
            if (!(enclosed ? product() && take(")") : take("1") || name())) return false;
            const std::optional<Rational> power = exponent();
            if (!power || (enclosed && !raise(first, *power))) return false;
            if (!enclosed && first < factors_.size()) factors_.back().exponent = *power;
            if (below && !raise(first, Rational{-1, 1})) return false;
            const bool spaced = take(" ");
            if (rest_.empty() || rest_.starts_with(')')) return true;
            if (take("/") || take("per ")) {
                below = true;
            } else if (take("*")) {
                below = false;
            } else if (!take("·") && !take("⋅") && !take("-") && !spaced) {
                return false;
            }
        }
    }

    bool name() {
        constexpr std::array<std::pair<std::string_view, std::string_view>, 4> symbols{
            {{"μ", "u"}, {"Ω", "ohm"}, {"°", "deg"}, {"::", "::"}}};
        std::string word;
        while (!rest_.empty()) {
            const auto* symbol = std::find_if(symbols.begin(), symbols.end(),
                                              [&](const auto& each) { return take(each.first); });
            if (symbol != symbols.end()) {
                word += symbol->second;
                continue;
            }
            const char c = rest_.front();
            if (!is_letter(c) && (word.empty() || !(is_digit(c) || c == '_' || c == '.'))) break;
            word += c;
            rest_.remove_prefix(1);
        }
        factors_.push_back({word, {}});
        return !word.empty();
    }

    bool integer(std::int32_t& number) {
        const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), number);
        rest_.remove_prefix(end - rest_.data());
        return error == std::errc();
    }

    // `^2`, `^(1/2)`, `^1/2`, or the `-1` of `s-1`.
    std::optional<Rational> exponent() {
        const auto digit_after = [&](char sign) {
            return rest_.size() > 1 && rest_[0] == sign && is_digit(rest_[1]);
        };
        if (!take("^") && !take("**") && !digit_after('-')) return Rational{};
        const bool enclosed = take("(");
        std::int32_t above = 0;
        std::int32_t below = 1;
        if (!integer(above) || above == 0 || (digit_after('/') && take("/") && !integer(below)))
            return std::nullopt;
        return !enclosed || take(")") ? Rational::of(above, below) : std::nullopt;
    }

    bool raise(size_t first, Rational power) {
        for (size_t each = first; each < factors_.size(); ++each) {
            const std::optional<Rational> whole = factors_[each].exponent.times(power);
            const std::optional<Rational> outer = factors_[each].outer_exponent.times(power);
            if (!whole || !outer) return false;
            factors_[each].exponent = *whole;
            factors_[each].outer_exponent = *outer;
        }
        return true;
    }

    std::string_view rest_;
    std::vector<UnitFactor> factors_;
};

}  // namespace

std::optional<std::vector<UnitFactor>> unit_factors(std::string_view spelt) {
    // It also bounds the depth of parentheses.
    constexpr size_t longest = 200;
    return spelt.size() > longest ? std::nullopt : UnitReader(with_currency_names(spelt)).read();
}

std::string doubt_about_unit(std::string_view spelt) {
    const std::vector<UnitFactor> factors = unit_factors(spelt).value_or(std::vector<UnitFactor>());
    const auto has = [&](std::initializer_list<std::string_view> names, int power) {
        return std::any_of(factors.begin(), factors.end(), [&](const UnitFactor& factor) {
            const int digit = is_digit(factor.name.back()) ? factor.name.back() - '0' : 1;
            const size_t letters = factor.name.size() - (digit == 1 ? 0 : 1);
            return is_among(factor.name.substr(0, letters), names) &&
                   factor.exponent.times({digit, 1}) == Rational{power, 1};
        });
    };
    const auto either = [&](std::string_view readings) {
        return fmt::format("`{}` is doubtful: {}", spelt, readings);
    };
    for (const UnitFactor& factor : factors) {
        if (factor.name == "ms" && factor.exponent.numerator < 0 && factor.outer_exponent.numerator > 0)
            return either("write `m/s` or `m s-1` for metres and seconds, and `1/ms` for milliseconds");
    }
    if (factors.size() != 2) return {};
    if (has({"kg", "g"}, 1) && (has({"ms"}, -1) || has({"ms"}, -2)))
        return either("write `m s` with a space for metres and seconds");
    if (has({"Nm"}, 3)) return either("write `m^3` for normal cubic metres, and `N*m^3` for newtons");
    const std::initializer_list<std::string_view> imperial{"ft", "in", "inch", "feet", "foot"};
    if (has({"lb", "lbs"}, 1) && (has(imperial, 1) || has(imperial, -2)))
        return either("write `lbf` for a pound of force, and `lbm` for a pound of mass");
    if (has({"kg"}, 1) && (has({"cm"}, 1) || has({"cm", "mm"}, -2)))
        return either("convert it to newtons if `kg` is a force here, or else to metres");
    return {};
}

std::string unit_text(std::vector<UnitFactor> factors) {
    std::stable_partition(factors.begin(), factors.end(),
                          [](const UnitFactor& factor) { return factor.exponent.numerator > 0; });
    std::string text;
    for (auto& [name, exponent, outer_exponent] : factors) {
        const bool divides = !text.empty() && exponent.numerator < 0;
        if (divides) exponent.numerator = -exponent.numerator;
        text.append(text.empty() ? "" : divides ? "/" : "*").append(name);
        if (exponent != Rational{}) text += "^" + exponent.text();
    }
    return text;
}

}  // namespace graphcal::spreadsheet
