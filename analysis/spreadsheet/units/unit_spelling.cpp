#include "analysis/spreadsheet/units/unit_spelling.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "analysis/spreadsheet/text/words.hpp"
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
            if (!(take("(") ? product() && take(")") : take("1") || name())) return false;
            if (!raise(first, exponent()) || (below && !raise(first, Rational{-1, 1}))) return false;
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
        constexpr std::array<std::pair<std::string_view, std::string_view>, 8> symbols{{{"μ", "u"},
                                                                                        {"Ω", "ohm"},
                                                                                        {"°", "deg"},
                                                                                        {"$", "USD"},
                                                                                        {"€", "EUR"},
                                                                                        {"£", "GBP"},
                                                                                        {"¥", "JPY"},
                                                                                        {"::", "::"}}};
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

    bool raise(size_t first, std::optional<Rational> power) {
        for (size_t each = first; power && each < factors_.size(); ++each) {
            const std::optional<Rational> raised = factors_[each].exponent.times(*power);
            if (!raised) return false;
            factors_[each].exponent = *raised;
        }
        return power.has_value();
    }

    std::string_view rest_;
    std::vector<UnitFactor> factors_;
};

}  // namespace

std::optional<std::vector<UnitFactor>> unit_factors(std::string_view spelt) {
    // It also bounds the depth of parentheses.
    constexpr size_t longest = 200;
    return spelt.size() > longest ? std::nullopt : UnitReader(spelt).read();
}

std::string unit_text(std::vector<UnitFactor> factors) {
    std::stable_partition(factors.begin(), factors.end(),
                          [](const UnitFactor& factor) { return factor.exponent.numerator > 0; });
    std::string text;
    for (auto& [name, exponent] : factors) {
        const bool divides = !text.empty() && exponent.numerator < 0;
        if (divides) exponent.numerator = -exponent.numerator;
        text.append(text.empty() ? "" : divides ? "/" : "*").append(name);
        if (exponent != Rational{}) text += "^" + exponent.text();
    }
    return text;
}

}  // namespace graphcal::spreadsheet
