#include "analysis/model/releases/edition.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>

namespace graphcal {
namespace {

struct ReleaseNames {
    std::string_view ours;
    std::string_view upstream;
};

constexpr std::array release_names{
#define RELEASE(enumerator, name, version) ReleaseNames{name, version},
#include "analysis/model/releases/releases.inc"
#undef RELEASE
};

constexpr auto rules_by_edition = [] {
    std::array<EditionRules, all_editions.size()> all;
    for (const Edition edition : all_editions) {
        EditionRules& rules = all[static_cast<size_t>(edition)];
#define RULE(name, first, last) rules.name = Edition::first <= edition && edition <= Edition::last;
#include "analysis/model/releases/rules.inc"
#undef RULE
    }
    return all;
}();

}  // namespace

std::string_view edition_name(Edition edition) {
    return release_names[static_cast<size_t>(edition)].ours;
}

std::string_view release_name(Edition edition) {
    return release_names[static_cast<size_t>(edition)].upstream;
}

std::string_view family_name(Edition edition) {
    return edition < oldest_current ? edition_name(edition) : "current";
}

std::optional<Edition> edition_named(std::string_view name) {
    if (name == "latest") return Edition::Latest;
    for (const Edition edition : all_editions) {
        if (edition_name(edition) == name) return edition;
    }
    return std::nullopt;
}

std::optional<Edition> edition_of_version(std::string_view version) {
    for (const Edition edition : all_editions) {
        if (version == fmt::format("0.0.1-{}", release_name(edition))) return edition;
    }
    return std::nullopt;
}

std::optional<EditionRange> EditionRange::named(std::string_view name) {
    if (name == "auto") return EditionRange();
    if (name == "current") return EditionRange(oldest_current, Edition::Latest);
    return edition_named(name);
}

std::vector<std::string> EditionRange::names() {
    std::vector<std::string> all{"auto"};
    for (const Edition edition : all_editions) all.emplace_back(edition_name(edition));
    all.insert(all.end(), {"current", "latest"});
    return all;
}

std::string EditionRange::names_text() {
    const std::vector<std::string> all = names();
    return fmt::format("{} or {}", fmt::join(std::span(all).first(all.size() - 1), ", "), all.back());
}

const EditionRules& EditionRules::of(Edition edition) {
    return rules_by_edition[static_cast<size_t>(edition)];
}

}  // namespace graphcal
