#include "analysis/semantics/resolve/unit_typos.hpp"

#include <algorithm>
#include <array>

#include "parser/text/characters.hpp"

namespace graphcal {
namespace {

/// From this length a name is a word rather than a symbol.
constexpr size_t shortest_word = 5;

size_t first_difference(std::string_view a, std::string_view b) {
    return std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
}

bool has_one_more(std::string_view longer, std::string_view shorter) {
    const size_t at = first_difference(longer, shorter);
    return longer.size() == shorter.size() + 1 && longer.substr(at + 1) == shorter.substr(at) &&
           is_letter(longer[at]);
}

bool has_neighbours_swapped(std::string_view a, std::string_view b) {
    const size_t at = first_difference(a, b);
    return a.size() == b.size() && at + 1 < a.size() && a[at] == b[at + 1] && a[at + 1] == b[at] &&
           a.substr(at + 2) == b.substr(at + 2) && is_letter(a[at]) && is_letter(b[at]);
}

// Case tells milli from mega, pico from peta, bits from bytes, and the two calories apart.
bool case_gives_the_size(std::string_view written, std::string_view unit) {
    const std::string plain = lower_case(unit);
    const bool has_prefix = plain.size() > 1 && plain != "pa" && (plain[0] == 'm' || plain[0] == 'p');
    return ((has_prefix || plain == "cal") && written[0] != unit[0]) ||
           (plain.find('b') <= 2 && written[plain.find('b')] != unit[plain.find('b')]);
}

}  // namespace

bool is_typo_for_unit(std::string_view written, std::string_view unit) {
    if (lower_case(written) == lower_case(unit)) return !case_gives_the_size(written, unit);
    if (has_neighbours_swapped(written, unit)) return true;
    const bool ends_alike = written.back() == unit.back();
    if (written.substr(0, written.size() - 1) == unit && is_letter(written.back()) &&
        (ends_alike || (written.back() == 's' && unit.size() > 1)))
        return true;
    // What tells related words apart stands at either end: `ktonne`, `ton_uk`.
    const size_t at = first_difference(written, unit);
    return unit.size() >= shortest_word && at > 1 && ends_alike &&
           (has_one_more(written, unit) || has_one_more(unit, written));
}

bool lacks_a_letter_of(std::string_view written, std::string_view unit) {
    return written.size() > 1 && written[0] == unit[0] && has_one_more(unit, written);
}

const PreludeUnit* unit_in_words(std::string_view written, const EditionRules& rules) {
    constexpr auto other_words = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"sec", "second"},
        {"min", "minute"},
        {"hr", "hour"},
        {"amp", "ampere"},
        {"mol", "mole"},
        {"degk", "kelvin"},
        {"gramme", "gram"},
    });
    std::string word = lower_case(written);
    if (word.ends_with('s')) word.pop_back();
    if (word.ends_with("meter")) word.replace(word.size() - 2, 2, "re");
    for (const auto& [other, usual] : other_words) {
        if (word == other) word = usual;
    }
    for (const PreludeUnit& unit : prelude_units()) {
        const bool is_near = word.size() >= shortest_word && is_typo_for_unit(word, unit.description);
        if (rules.*unit.rule && (word == unit.description || is_near)) return &unit;
    }
    return nullptr;
}

bool names_shifted_temperature(std::string_view written) {
    std::string word = lower_case(written);
    std::erase(word, '_');
    std::string_view scale = word;
    for (const std::string_view degree : {"degrees", "degree", "degs", "deg", "o"}) {
        if (!scale.starts_with(degree)) continue;
        scale.remove_prefix(degree.size());
        if (scale == "c" || scale == "f") return true;
        break;
    }
    return scale == "celsius" || scale == "celcius" || scale == "centigrade" || scale == "fahrenheit" ||
           scale == "farenheit";
}

}  // namespace graphcal
