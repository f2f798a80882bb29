#include "analysis/packages/wildcards.hpp"

#include <algorithm>
#include <array>
#include <locale>
#include <optional>

namespace graphcal {
namespace {

bool skip_prefix(std::string_view& text, std::string_view prefix) {
    if (!text.starts_with(prefix)) return false;
    text.remove_prefix(prefix.size());
    return true;
}

/// Empty if there is no such class.
std::optional<bool> is_in_class(std::string_view name, unsigned char byte) {
    using Class = std::ctype_base;
    static const auto classes =
        std::to_array<std::pair<std::string_view, Class::mask>>({{"alnum", Class::alnum},
                                                                 {"alpha", Class::alpha},
                                                                 {"blank", Class::blank},
                                                                 {"cntrl", Class::cntrl},
                                                                 {"digit", Class::digit},
                                                                 {"graph", Class::graph},
                                                                 {"lower", Class::lower},
                                                                 {"print", Class::print},
                                                                 {"punct", Class::punct},
                                                                 {"space", Class::space},
                                                                 {"upper", Class::upper},
                                                                 {"xdigit", Class::xdigit}});
    const auto found = std::ranges::find(classes, name, [](const auto& each) { return each.first; });
    if (found == classes.end()) return std::nullopt;
    return std::use_facet<std::ctype<char>>(std::locale::classic())
        .is(found->second, static_cast<char>(byte));
}

/// Takes `a` or `\a`. Empty at the end of the pattern.
std::optional<unsigned char> take_literal(std::string_view& pattern) {
    skip_prefix(pattern, "\\");
    if (pattern.empty()) return std::nullopt;
    const auto byte = static_cast<unsigned char>(pattern.front());
    pattern.remove_prefix(1);
    return byte;
}

/// Takes the same or `[.a.]`.
std::optional<unsigned char> take_range_end(std::string_view& pattern) {
    if (!skip_prefix(pattern, "[.")) return take_literal(pattern);
    if (pattern.find(".]") != 1) return std::nullopt;
    const auto byte = static_cast<unsigned char>(pattern.front());
    pattern.remove_prefix(3);
    return byte;
}

/// Takes `a`, `a-z`, `[:alpha:]` or `[=a=]`, and tells whether that holds the byte. Empty if it is malformed.
std::optional<bool> take_set_member(std::string_view& pattern, unsigned char byte) {
    if (pattern.starts_with("[:")) {
        const size_t end = pattern.find_first_not_of("abcdefghijklmnopqrstuvwxyz", 2);
        if (end != std::string_view::npos && pattern.substr(end).starts_with(":]")) {
            const std::string_view name = pattern.substr(2, end - 2);
            pattern.remove_prefix(end + 2);
            return is_in_class(name, byte);
        }
    }
    if (pattern.starts_with("[=") && pattern.find("=]", 3) == 3) {
        const bool same = static_cast<unsigned char>(pattern[2]) == byte;
        pattern.remove_prefix(5);
        return same;
    }
    const std::optional<unsigned char> first = take_range_end(pattern);
    const bool is_range = !pattern.starts_with("-]") && skip_prefix(pattern, "-");
    const std::optional<unsigned char> last = is_range ? take_range_end(pattern) : first;
    if (!first || !last) return std::nullopt;
    return *first <= byte && byte <= *last;
}

/// Takes what follows a `[`, and tells whether it matches the byte.
bool take_set(std::string_view& pattern, unsigned char byte) {
    std::string_view rest = pattern;
    const bool negated = skip_prefix(rest, "!") || skip_prefix(rest, "^");
    bool found = false;
    // A `]` that comes first is a member.
    for (bool first = true; first || !skip_prefix(rest, "]"); first = false) {
        // A `[` that is never closed stands for itself.
        if (rest.empty()) return byte == '[';
        const std::optional<bool> holds = take_set_member(rest, byte);
        if (!holds && !found) return false;
        found = found || *holds;
    }
    pattern = rest;
    return found != negated;
}

/// Takes the part of the pattern that stands for one byte, and tells whether it matches this one.
bool take_match(std::string_view& pattern, unsigned char byte) {
    if (skip_prefix(pattern, "?")) return true;
    return skip_prefix(pattern, "[") ? take_set(pattern, byte) : take_literal(pattern) == byte;
}

}  // namespace

// After a mismatch, only the latest `*` need take more, so the work is never exponential.
bool matches_wildcards(std::string_view pattern, std::string_view name) {
    std::optional<std::pair<std::string_view, size_t>> retry;
    for (size_t at = 0; at < name.size();) {
        if (skip_prefix(pattern, "*")) {
            retry = {pattern, at};
        } else if (take_match(pattern, static_cast<unsigned char>(name[at]))) {
            ++at;
        } else if (retry) {
            pattern = retry->first;
            at = ++retry->second;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of('*') == std::string_view::npos;
}

}  // namespace graphcal
