#include "analysis/spreadsheet/columns/headings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "analysis/edit/edits.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "analysis/spreadsheet/units/currencies.hpp"
#include "analysis/spreadsheet/units/unit_spelling.hpp"
#include "parser/text/characters.hpp"

namespace graphcal::spreadsheet {
namespace {

/// A unit, and the rest of the heading on either side of it.
struct UnitInHeading {
    std::string before;
    std::string unit;
    std::string after;
};

// `(kg)`, and also `(in kg)`, `(dry, kg)` or `(kg, dry)`.
std::optional<UnitInHeading> unit_within_brackets(const std::string& inside, UnitCatalog& units) {
    if (inside.starts_with("in ") && is_meant_as_unit(inside.substr(3), units))
        return {{"", inside.substr(3), ""}};
    if (is_meant_as_unit(inside, units)) return {{"", inside, ""}};
    const size_t comma = inside.find_first_of(",;");
    if (comma == std::string::npos) return std::nullopt;
    const std::string first = normalized_text(inside.substr(0, comma));
    const std::string second = normalized_text(inside.substr(comma + 1));
    if (is_meant_as_unit(second, units)) return {{first, second, ""}};
    if (is_meant_as_unit(first, units)) return {{"", first, second}};
    return std::nullopt;
}

// From the last to the first.
std::vector<UnitInHeading> bracketed_units(const std::string& heading, UnitCatalog& units) {
    std::vector<UnitInHeading> found;
    for (size_t end = heading.size(); end > 0; --end) {
        const auto [before, inside] = name_and_unit(heading.substr(0, end));
        if (inside.empty()) continue;
        // `(1)` is a footnote, unless it is last.
        const bool footnote = inside == "1" && end < heading.size();
        if (const auto own = footnote ? std::nullopt : unit_within_brackets(inside, units))
            found.push_back({before + " " + own->before, own->unit, own->after + heading.substr(end)});
        end = std::min(end, before.size() + 1);
    }
    return found;
}

// `Stage A` has no amperes, `flow_min` no minutes, and `Heat pump COP` no pesos.
bool is_likelier_a_word(const std::string& word) {
    if (word.size() == 1) return !is_among(word, {"m", "s", "W", "J", "K", "N", "V", "%", "$"});
    return is_among(word, {"in", "min", "day", "week", "year", "bit", "bar", "us"}) ||
           is_currency_and_word(word) || (word.size() == 2 && is_digit(word[1]) && word[0] != 'm');
}

bool is_unit_outside_brackets(const std::string& text, UnitCatalog& units) {
    const Unit* unit = units.find(text);
    return unit != nullptr ? !unit->text.empty() || text == "%" : is_meant_as_unit(text, units);
}

// `Cost per kg` is not in kilograms, nor `Current at 5 V` in volts.
bool ends_in_condition(std::string_view before) {
    const std::string word = lower_case(before.substr(before.find_last_of(" _") + 1));
    return is_among(word, {"per", "at", "@"}) ||
           (before.find_first_of(" _") != std::string_view::npos && !word.empty() && !is_year(word) &&
            word.find_first_not_of("@0123456789.,-") == std::string::npos &&
            has_word(before, {"at", "per", "for"}));
}

std::optional<UnitInHeading> unbracketed_unit(const std::string& name, UnitCatalog& units) {
    if (name.starts_with('%')) return {{"", "%", name.substr(1)}};
    if (name.ends_with('%')) return {{name.substr(0, name.size() - 1), "%", ""}};
    for (const std::string_view mark : {" / ", " in ", ", "}) {
        const size_t at = name.find(mark);
        if (at != std::string::npos && is_unit_outside_brackets(name.substr(at + mark.size()), units))
            return {{name.substr(0, at), name.substr(at + mark.size()), ""}};
    }
    // Of the runs of words that are a unit, the last to end, and of those the longest: `Speed m per s`.
    std::vector<size_t> starts{0};
    for (size_t at = 0; at < name.size(); ++at) {
        if (name[at] == ' ' || name[at] == '_') starts.push_back(at + 1);
    }
    starts.push_back(name.size() + 1);
    constexpr size_t most_words = 3;
    for (size_t end = starts.size() - 1; end > 0; --end) {
        for (size_t first = end - std::min(end, most_words); first < end; ++first) {
            std::string word = name.substr(starts[first], starts[end] - starts[first] - 1);
            std::replace(word.begin(), word.end(), '_', ' ');
            const bool last = end + 1 == starts.size();
            if (word.ends_with(',')) word.pop_back();
            // `V max` and `N bolts` start with a symbol, and `Hours` alone is a name.
            const bool symbol = first == 0 && (last || (word.size() > 1 ? word[1] == ' ' : word != "$"));
            const std::string leading = word.substr(0, word.find(' '));
            if (symbol || is_likelier_a_word(leading) || leading.find_first_of("0123456789/") == 0 ||
                !is_unit_outside_brackets(word, units))
                continue;
            std::string before = name.substr(0, first == 0 ? 0 : starts[first] - 1);
            if (ends_in_condition(before)) continue;
            if (before.ends_with(" in")) before.resize(before.size() - 3);
            return {{before, word, last ? "" : name.substr(starts[end])}};
        }
    }
    // `Temp°C` and `Length/mm`.
    for (const std::string_view mark : {"°", "/"}) {
        const size_t at = name.find(mark);
        if (at == 0 || at == std::string::npos) continue;
        const std::string word = name.substr(mark == "/" ? at + 1 : at);
        if (!is_likelier_a_word(word) && is_unit_outside_brackets(word, units))
            return {{name.substr(0, at), word, ""}};
    }
    return std::nullopt;
}

// `Bolt(s)` is a plural, `Mass (min)` a least value, and `Cost (K)` in thousands.
bool may_be_no_unit(const Column& column) {
    if (column.unit == "K") return !has_word(column.name, {"t", "dt", "temp", "temperature"});
    const bool plural = column.unit == "s" && column.heading.find("(s)") != std::string::npos &&
                        column.heading.find(" (s)") == std::string::npos;
    if (plural && has_word(column.name, {"minute", "hour", "day", "week", "month", "year"}))
        throw Refusal(
            fmt::format("in the column `{}`, `(s)` may be a plural or seconds; write a unit such as `(h)`",
                        column.heading));
    return (plural || column.unit == "min") &&
           !has_word(column.name, {"t", "time", "duration", "period", "delay"});
}

void take_bracketed_unit(Column& column, UnitCatalog& units, std::vector<std::string>& notes) {
    const std::vector<UnitInHeading> found = bracketed_units(
        column.unit.empty() ? column.name : fmt::format("{} ({})", column.name, column.unit), units);
    if (found.empty()) return;
    // In `Power (W) at 20 (V)`, the second is a condition's.
    const auto own = std::find_if(found.begin(), found.end() - 1, [](const UnitInHeading& each) {
        return !ends_in_condition(normalized_text(each.before));
    });
    column.unit = own->unit;
    std::string after = normalized_text(own->after);
    if ((after.starts_with("per ") || after.starts_with('/')) &&
        units.find(column.unit + " " + after) != nullptr)
        column.unit += " " + std::exchange(after, {});
    column.name = normalized_text(own->before + " " + after);
    // `Phase (A) count` may have no amperes.
    const bool may_be_word = !after.empty() && is_likelier_a_word(column.unit);
    if (may_be_no_unit(column) || may_be_word || (found.size() > 1 && column.unit != "count"))
        notes.push_back(fmt::format("The column `{}` is read in `{}`.", column.heading, column.unit));
}

}  // namespace

std::pair<std::string, std::string> name_and_unit(const std::string& heading) {
    if (!heading.ends_with(')') && !heading.ends_with(']')) return {heading, ""};
    const char closing = heading.back();
    int depth = 0;
    for (size_t at = heading.size(); at-- > 0;) {
        depth += heading[at] == closing ? 1 : heading[at] == (closing == ')' ? '(' : '[') ? -1 : 0;
        if (depth == 0)
            return {normalized_text(heading.substr(0, at)),
                    normalized_text(heading.substr(at + 1, heading.size() - at - 2))};
    }
    return {heading, ""};
}

bool is_meant_as_unit(const std::string& text, UnitCatalog& units) {
    return units.find(text) != nullptr || text.starts_with("°") || !doubt_about_unit(text).empty() ||
           is_among(normalized_key(text), {"degc", "degf", "celsius", "fahrenheit"});
}

void interpret_heading(Column& column, UnitCatalog& units, std::vector<std::string>& notes) {
    // The keys of a coordinate index have a unit as well.
    if (const auto [name, inside] = name_and_unit(column.name);
        inside.starts_with("Key<") && inside.ends_with('>')) {
        column.name = name;
        column.keys_of = inside.substr(4, inside.size() - 5);
    } else if (column.unit.starts_with("Key<") && column.unit.ends_with('>')) {
        column.keys_of = column.unit.substr(4, column.unit.size() - 5);
        column.unit.clear();
    }
    if (column.kind != Field::Kind::Number || !column.keys_of.empty()) return;
    take_bracketed_unit(column, units, notes);
    // The brackets in `Mass in kg (dry)` hold no unit.
    if (!column.unit.empty() && !is_meant_as_unit(column.unit, units) && unbracketed_unit(column.name, units))
        column.name += " (" + std::exchange(column.unit, {}) + ")";
    if (!column.unit.empty()) {
        if (column.unit == "g" &&
            has_word(column.name, {"acceleration", "accel", "acc", "shock", "gravity", "vibration"}))
            notes.push_back(fmt::format("In `{}`, `g` is read as grams.", column.heading));
        return;
    }
    if (const std::optional<UnitInHeading> found = unbracketed_unit(column.name, units)) {
        // `Width W` may end in its symbol.
        const bool one_letter = found->unit.size() == 1 && is_letter_or_digit(found->unit[0]) &&
                                column.name == found->before + " " + found->unit;
        const bool certain =
            !one_letter && found->after.empty() && !column.name.substr(found->before.size()).starts_with('/');
        if (!certain && found->unit != "%")
            notes.push_back(fmt::format("The column `{}` is read in `{}`.", column.heading, found->unit));
        column.name = normalized_text(found->before + " " + found->after);
        column.unit = found->unit;
    } else if (column.name.find_first_of("([") != std::string::npos &&
               std::none_of(column.fields.begin(), column.fields.end(),
                            [](const Field& field) { return field.unit != nullptr; })) {
        notes.push_back(fmt::format(
            "The column `{}` is read without a unit, since its brackets hold no known one.", column.heading));
    }
}

}  // namespace graphcal::spreadsheet
