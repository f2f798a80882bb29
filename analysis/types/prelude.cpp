#include "analysis/types/prelude.hpp"

#include <algorithm>
#include <bitset>
#include <numbers>

namespace graphcal {
namespace {

template <typename Entry>
const Entry* find_named(std::span<const Entry> entries, Name name) {
    // There is one table of each type. Most names are in none, and a bit for each hash tells so at once.
    constexpr size_t bits = 4096;
    static const std::bitset<bits> hashes = [&] {
        std::bitset<bits> all;
        for (const Entry& entry : entries) all.set(entry.name.hash() % bits);
        return all;
    }();
    if (!hashes[name.hash() % bits]) return nullptr;
    const auto found =
        std::find_if(entries.begin(), entries.end(), [&](const Entry& entry) { return entry.name == name; });
    return found != entries.end() ? &*found : nullptr;
}

Dimension base(std::string_view name) {
    return Dimension({Name(name)});
}

Dimension mechanical(int length, int mass, int time) {
    return *base("Length").power({length, 1})->times(base("Mass"), {mass, 1})->times(base("Time"), {time, 1});
}

}  // namespace

std::span<const PreludeDimension> prelude_dimensions() {
    const auto of_base = [](std::string_view name, std::string_view unit) {
        return PreludeDimension{Name(name), base(name), unit};
    };
    static const std::array all{
        PreludeDimension{Name("Dimensionless")},
        of_base("Length", "m"),
        of_base("Time", "s"),
        of_base("Mass", "kg"),
        of_base("Temperature", "K"),
        of_base("ElectricCurrent", "A"),
        of_base("Amount", "mol"),
        of_base("LuminousIntensity", "cd"),
        of_base("Angle", "rad"),
        PreludeDimension{Name("Velocity"), mechanical(1, 0, -1)},
        PreludeDimension{Name("Acceleration"), mechanical(1, 0, -2)},
        PreludeDimension{Name("Force"), mechanical(1, 1, -2)},
        PreludeDimension{Name("Energy"), mechanical(2, 1, -2)},
        PreludeDimension{Name("Power"), mechanical(2, 1, -3)},
        PreludeDimension{Name("Pressure"), mechanical(-1, 1, -2)},
        PreludeDimension{Name("Frequency"), mechanical(0, 0, -1)},
        PreludeDimension{Name("Area"), mechanical(2, 0, 0)},
        PreludeDimension{Name("Volume"), mechanical(3, 0, 0)},
    };
    return all;
}

std::span<const PreludeUnit> prelude_units() {
    const auto unit = [](std::string_view name, std::string_view dimension, double scale,
                         std::string_view description, Rule rule = &EditionRules::always) {
        return PreludeUnit{Name(name), prelude_dimension(Name(dimension))->dimension, scale, description,
                           rule};
    };
    static const std::array all{
        unit("m", "Length", 1, "metre"),
        unit("km", "Length", 1e3, "kilometre"),
        unit("cm", "Length", 1e-2, "centimetre"),
        unit("mm", "Length", 1e-3, "millimetre"),
        unit("s", "Time", 1, "second"),
        unit("min", "Time", 60, "minute"),
        unit("hour", "Time", 3600, "hour", &EditionRules::hour_in_full),
        unit("h", "Time", 3600, "hour", &EditionRules::hour_as_h),
        unit("kg", "Mass", 1, "kilogram"),
        unit("g", "Mass", 1e-3, "gram"),
        unit("K", "Temperature", 1, "kelvin"),
        unit("A", "ElectricCurrent", 1, "ampere"),
        unit("mol", "Amount", 1, "mole"),
        unit("cd", "LuminousIntensity", 1, "candela"),
        unit("rad", "Angle", 1, "radian"),
        unit("deg", "Angle", std::numbers::pi / 180, "degree"),
        unit("N", "Force", 1, "newton"),
        unit("kN", "Force", 1e3, "kilonewton"),
        unit("J", "Energy", 1, "joule"),
        unit("kJ", "Energy", 1e3, "kilojoule"),
        unit("W", "Power", 1, "watt"),
        unit("kW", "Power", 1e3, "kilowatt"),
        unit("Pa", "Pressure", 1, "pascal"),
        unit("kPa", "Pressure", 1e3, "kilopascal"),
        unit("MPa", "Pressure", 1e6, "megapascal"),
        unit("Hz", "Frequency", 1, "hertz"),
    };
    return all;
}

std::span<const PreludeConstant> prelude_constants() {
    static const std::array all{
        PreludeConstant{Name("PI"), std::numbers::pi, "A circle's circumference over its diameter."},
        PreludeConstant{Name("E"), std::numbers::e, "The base of the natural logarithm."},
        PreludeConstant{Name("TAU"), 2 * std::numbers::pi, "Twice `PI`."},
        PreludeConstant{Name("SQRT2"), std::numbers::sqrt2, "The square root of 2."},
        PreludeConstant{Name("LN2"), std::numbers::ln2, "The natural logarithm of 2."},
        PreludeConstant{Name("LN10"), std::numbers::ln10, "The natural logarithm of 10."},
    };
    return all;
}

std::span<const PreludeFunction> prelude_functions() {
    static const auto all = std::to_array<PreludeFunction>({
#define BUILTIN(enumerator, name, rule, shape, signature, description) \
    {Name(name), Builtin::enumerator, &EditionRules::rule, Shape::shape, signature, description},
#include "analysis/types/builtins.inc"
#undef BUILTIN
    });
    return all;
}

const PreludeDimension* prelude_dimension(Name name) {
    return find_named(prelude_dimensions(), name);
}

const PreludeUnit* prelude_unit(Name name, const EditionRules& rules) {
    const PreludeUnit* unit = find_named(prelude_units(), name);
    return unit != nullptr && rules.*unit->rule ? unit : nullptr;
}

const PreludeConstant* prelude_constant(Name name) {
    return find_named(prelude_constants(), name);
}

const PreludeFunction* prelude_function(Name name, const EditionRules& rules) {
    const PreludeFunction* function = find_named(prelude_functions(), name);
    return function != nullptr && rules.*function->rule ? function : nullptr;
}

bool is_builtin_generic(Name name, const EditionRules& rules) {
    return (name == "Key" && rules.keys) || (name == "Complex" && rules.complex_numbers);
}

}  // namespace graphcal
