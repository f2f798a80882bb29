#include "analysis/types/common_units.hpp"

#include <array>

namespace graphcal {
namespace {

constexpr auto common_units = std::to_array<CommonUnit>({
#define MULTIPLE(name, prefixes) {CommonUnit::Kind::Prefixed, #name, prefixes, 1, #name},
#define DERIVED(name, prefixes, size, unit) {CommonUnit::Kind::Derived, #name, prefixes, size, unit},
#define PREFIXED(name, prefixes, size, unit) {CommonUnit::Kind::Prefixed, #name, prefixes, size, unit},
#define BASE(name, prefixes, dimension) {CommonUnit::Kind::Base, #name, prefixes, 1, #dimension},
#define SPELLING(written, meant) {CommonUnit::Kind::Spelling, #written, "", 1, meant},
#include "analysis/types/common_units.inc"
#undef MULTIPLE
#undef DERIVED
#undef PREFIXED
#undef BASE
#undef SPELLING
});

int power_of_prefix(char prefix) {
    constexpr std::string_view prefixes = "pnumcdhkMGT";
    constexpr std::array powers{-12, -9, -6, -3, -2, -1, 2, 3, 6, 9, 12};
    return powers.at(prefixes.find(prefix));
}

}  // namespace

std::optional<CommonUnit> common_unit(std::string_view name) {
    if (name.empty()) return std::nullopt;
    for (const CommonUnit& entry : common_units) {
        if (name == entry.name && entry.kind != CommonUnit::Kind::Prefixed) return entry;
        if (name.substr(1) != entry.name || entry.prefixes.find(name[0]) == std::string_view::npos) continue;
        CommonUnit prefixed = entry;
        prefixed.power_of_ten = power_of_prefix(name[0]);
        return prefixed;
    }
    return std::nullopt;
}

}  // namespace graphcal
