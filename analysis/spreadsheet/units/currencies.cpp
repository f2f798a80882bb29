#include "analysis/spreadsheet/units/currencies.hpp"

#include <algorithm>
#include <array>

#include "analysis/spreadsheet/text/words.hpp"
#include "parser/text/characters.hpp"

namespace graphcal::spreadsheet {
namespace {

// A sign comes before any that it starts with.
constexpr auto currency_signs = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"US$", "USD"},  {"AU$", "AUD"}, {"CA$", "CAD"}, {"NZ$", "NZD"}, {"N$", "NAD"},  {"HK$", "HKD"},
    {"NT$", "TWD"},  {"MX$", "MXN"}, {"CN¥", "CNY"}, {"JP¥", "JPY"}, {"A$", "AUD"},  {"C$", "CAD"},
    {"S$", "SGD"},   {"R$", "BRL"},  {"$", "USD"},   {"€", "EUR"},   {"£", "GBP"},   {"¥", "JPY"},
    {"円", "JPY"},   {"元", "CNY"},  {"₹", "INR"},   {"₩", "KRW"},   {"원", "KRW"},  {"₽", "RUB"},
    {"руб.", "RUB"}, {"руб", "RUB"}, {"₺", "TRY"},   {"₪", "ILS"},   {"₫", "VND"},   {"₴", "UAH"},
    {"грн", "UAH"},  {"₦", "NGN"},   {"₱", "PHP"},   {"฿", "THB"},   {"₸", "KZT"},   {"₾", "GEL"},
    {"₼", "AZN"},  {"₡", "CRC"},   {"₲", "PYG"},   {"₵", "GHS"},   {"₭", "LAK"},   {"₮", "MNT"},
    {"৳", "BDT"},    {"₿", "BTC"}, {"zł", "PLN"},  {"Kč", "CZK"},  {"лв.", "BGN"},
});

// Several countries have a `kr` or an `Rs`, so those keep their own names.
constexpr auto currency_words = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"kr.", "kr"},    {"kr", "kr"},   {"Rs.", "Rs"},  {"Rs", "Rs"},       {"Fr.", "Fr"},
    {"Fr", "Fr"},     {"Rp", "IDR"},  {"RM", "MYR"},  {"KSh", "KES"},     {"S/", "PEN"},
    {"RMB", "CNY"},   {"lei", "RON"}, {"TL", "TRY"},  {"Euro", "EUR"},    {"euro", "EUR"},
    {"euros", "EUR"}, {"eur", "EUR"}, {"usd", "USD"}, {"dollars", "USD"},
});

// The other currencies that are written with the bare sign of USD, JPY or GBP.
constexpr auto shared_signs = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"$",
     "ARS AUD BBD BMD BND BRL BSD BZD CAD CLP COP CUP CVE DOP FJD GYD HKD JMD KYD LRD MOP MXN NAD NIO NZD "
     "SBD SGD SRD TOP TTD TWD UYU WST XCD "},
    {"¥", "CNY "},
    {"£", "EGP FKP GIP LBP SDG SSP SYP "},
});

// `US$` and `JP¥` say which they are.
bool has_bare_sign(std::string_view text, std::string_view sign) {
    const size_t at = text.find(sign);
    return at != std::string_view::npos && (at == 0 || !is_upper_case(text[at - 1]));
}

// ISO 4217, each followed by a space.
constexpr std::string_view currency_codes =
    "AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTC BTN BWP BYN "
    "BZD CAD CDF CHF CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP "
    "GMD GNF GTQ GYD HKD HNL HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD "
    "KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK "
    "NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD "
    "SSP STN SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND VUV WST XAF XCD XOF "
    "XPF YER ZAR ZMW ";

}  // namespace

std::string_view currency_named(std::string_view text) {
    for (const auto& [sign, name] : currency_signs) {
        if (text == sign) return name;
    }
    for (const auto& [word, name] : currency_words) {
        if (text == word) return name;
    }
    // These are kilograms and shaft horsepower far more often.
    if (text.size() != 3 || is_among(text, {"KGS", "SHP"})) return {};
    const size_t at = currency_codes.find(text);
    return at != std::string_view::npos && at % 4 == 0 ? currency_codes.substr(at, 3) : std::string_view();
}

std::string_view leading_currency(std::string_view text) {
    if (text.empty() || is_digit(text.front())) return {};
    for (const auto& [sign, name] : currency_signs) {
        if (text.starts_with(sign)) return text.substr(0, sign.size());
    }
    const std::string_view word = text.substr(0, text.find_first_of(" (-0123456789"));
    if (currency_named(word).empty()) return {};
    // `CAD1`, `RM-2` and `TOP 10` are names.
    const std::string_view rest = text.substr(word.size());
    const bool evident = is_among(word, {"USD", "EUR", "GBP", "JPY", "CHF"}) ||
                         rest.find_first_of(".,") != std::string_view::npos ||
                         (rest.starts_with(' ') && (word == "CAD" || !is_currency_and_word(word)));
    return evident ? word : std::string_view();
}

std::string with_currency_names(std::string_view spelt) {
    std::string result;
    while (!spelt.empty()) {
        const auto* found = std::find_if(currency_signs.begin(), currency_signs.end(),
                                         [&](const auto& each) { return spelt.starts_with(each.first); });
        const bool is_sign = found != currency_signs.end();
        result += is_sign ? found->second : spelt.substr(0, 1);
        spelt.remove_prefix(is_sign ? found->first.size() : 1);
    }
    return result;
}

bool sign_stands_for(std::string_view amount, std::string_view unit) {
    for (const auto& [sign, codes] : shared_signs) {
        if (!has_bare_sign(amount, sign)) continue;
        for (size_t at = 0; at < codes.size(); at += 4) {
            if (unit.find(codes.substr(at, 3)) != std::string_view::npos) return true;
        }
    }
    return false;
}

bool has_lone_yen_sign(std::string_view text) {
    return has_bare_sign(text, "¥");
}

bool is_currency_and_word(std::string_view text) {
    return is_among(text, {"ALL", "AMD", "ANG", "BOB", "CAD", "CDF", "COP", "CRC", "CUP", "CVE", "DOP",
                           "GEL", "IRR", "MAD", "MDL", "MOP", "NPR", "PEN", "PHP", "RON", "RSD", "RUB",
                           "SAR", "SCR", "SOS", "STN", "TOP", "TRY", "Fr",  "Rs",  "Rp",  "RM",  "TL"});
}

}  // namespace graphcal::spreadsheet
