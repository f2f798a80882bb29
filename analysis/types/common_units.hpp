// The everyday units that the prelude lacks. They are listed in common_units.inc.

#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace graphcal {

struct CommonUnit {
    enum class Kind : std::uint8_t { Derived, Prefixed, Base, Spelling };

    Kind kind = Kind::Derived;
    /// Without any prefix.
    std::string_view name;
    std::string_view prefixes;
    double size = 1;
    /// The unit that `size` is in, or for a base unit its dimension.
    std::string_view meaning;
    /// That of the prefix with which it was found; zero without one.
    int power_of_ten = 0;
};

/// The entry for a name such as `mi`, `kWh` or `hrs`.
std::optional<CommonUnit> common_unit(std::string_view name);

}  // namespace graphcal
