#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace graphcal {

/// The releases of the language that can be read, oldest first. `releases.inc` lists them.
enum class Edition : std::uint8_t {
#define RELEASE(enumerator, name, version) enumerator,
#include "analysis/model/releases/releases.inc"
#undef RELEASE
    Count,
    Latest = Count - 1,
};

inline constexpr std::array all_editions{
#define RELEASE(enumerator, name, version) Edition::enumerator,
#include "analysis/model/releases/releases.inc"
#undef RELEASE
};

/// The oldest release that the name `current` stands for.
constexpr Edition oldest_current = Edition::Alpha43;

/// As `--edition` takes it: `classic` or `alpha.46`.
std::string_view edition_name(Edition edition);
/// As upstream numbers it: `alpha.12` or `alpha.46`.
std::string_view release_name(Edition edition);
/// `classic`, `transitional` or `current`.
std::string_view family_name(Edition edition);
/// Takes `latest` too, but no name that stands for several releases.
std::optional<Edition> edition_named(std::string_view name);
/// By a lockfile's `graphcal_version`, such as `0.0.1-alpha.46`.
std::optional<Edition> edition_of_version(std::string_view version);

/// The releases that a program may be read in. By default, any.
struct EditionRange {
    EditionRange() = default;
    EditionRange(Edition only) : oldest(only), newest(only) {}  // NOLINT(google-explicit-constructor)
    EditionRange(Edition oldest, Edition newest) : oldest(oldest), newest(newest) {}

    /// Takes every name in `names`.
    static std::optional<EditionRange> named(std::string_view name);
    static std::vector<std::string> names();
    /// The names as a message lists them.
    static std::string names_text();

    bool is_single() const { return oldest == newest; }
    bool is_any() const { return *this == EditionRange(); }
    bool contains(Edition edition) const { return oldest <= edition && edition <= newest; }
    friend bool operator==(const EditionRange&, const EditionRange&) = default;

    Edition oldest = all_editions.front();
    Edition newest = Edition::Latest;
};

/// Which rules hold in one release. `rules.inc` lists them; no other code asks which release it is.
struct EditionRules {
#define RULE(name, first, last) bool name = false;
#include "analysis/model/releases/rules.inc"
#undef RULE

    static const EditionRules& of(Edition edition);
};

/// One rule, in no particular release.
using Rule = bool EditionRules::*;

}  // namespace graphcal
