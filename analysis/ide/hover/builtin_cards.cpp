#include "analysis/ide/hover/builtin_cards.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/semantics/database/module.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/semantics/text/value_text.hpp"

namespace graphcal::ide {
namespace {

constexpr auto type_explanations = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"Dimensionless", "A plain real number, such as a ratio. It takes no unit."},
    {"Length", "A distance. It is a base dimension."},
    {"Time", "A duration; an instant is a `Datetime`. It is a base dimension."},
    {"Mass", "An amount of matter by its inertia. It is a base dimension."},
    {"Temperature", "An absolute temperature, or a difference of two. It is a base dimension."},
    {"ElectricCurrent", "A flow of charge. It is a base dimension."},
    {"Amount", "An amount of substance by its number of particles. It is a base dimension."},
    {"LuminousIntensity", "Visible light given off in one direction. It is a base dimension."},
    {"Angle", "A plane angle. It is a base dimension, so it never mixes with plain numbers."},
    {"Velocity", "Distance covered per time."},
    {"Acceleration", "Change of velocity per time."},
    {"Force", "Mass times acceleration."},
    {"Energy", "Work or heat: force times distance."},
    {"Power", "Energy per time."},
    {"Pressure", "Force per area, as pressure or as stress."},
    {"Frequency", "Events per time."},
    {"Area", "The size of a surface."},
    {"Volume", "The size of a space."},
    {"Int", "A whole number of 64 bits. `to_float` makes a real of it."},
    {"Bool", "`true` or `false`."},
    {"Datetime", "An instant. `Datetime<S>` is one on the time scale `S` rather than UTC."},
    {"Key", "`Key<I>` is one entry of the axis `I`: a label, a position or a coordinate."},
    {"Complex", "`Complex<D>` is a complex number whose two parts have the dimension `D`."},
    {"Fin", "`Fin(N)` is an axis of `N` positions, counted from 0."},
    {"UTC", "The time scale of civil clocks, with leap seconds."},
    {"TAI", "The time scale of atomic clocks, without leap seconds."},
    {"TT", "The time scale Terrestrial Time, 32.184 s ahead of TAI."},
    {"TDB", "The time scale Barycentric Dynamical Time, for motion in the solar system."},
    {"ET", "The time scale Ephemeris Time, which is close to TDB."},
    {"GPST", "The time scale of GPS, 19 s behind TAI."},
    {"GST", "The time scale of Galileo."},
    {"BDT", "The time scale of BeiDou."},
    {"QZSST", "The time scale of the Quasi-Zenith satellites."},
});

std::string_view explanation_of(Name name) {
    const auto* found = std::find_if(type_explanations.begin(), type_explanations.end(),
                                     [&](const auto& each) { return name == each.first; });
    return found != type_explanations.end() ? found->second : "A built-in type.";
}

Card unit_card(const PreludeUnit& unit, Module& reader) {
    const auto all = prelude_dimensions();
    const auto named = std::find_if(all.begin(), all.end(), [&](const PreludeDimension& each) {
        return each.dimension == unit.dimension;
    });
    return {.signature = fmt::format("unit {}: {}", unit.name.text(), named->name.text()),
            .description = unit.description,
            .facts = {{"Dimension", base_dimensions_text(unit.dimension)},
                      {"In base units",
                       number_text(unit.scale) + " " + ValuePrinter(reader).si_unit(unit.dimension)}}};
}

Card dimension_card(const PreludeDimension& dimension, Module& reader) {
    Card card{.signature = "dim " + dimension.name.str(), .description = explanation_of(dimension.name)};
    if (dimension.dimension.dimensionless()) return card;
    std::vector<std::string> units;
    for (const PreludeUnit& each : prelude_units()) {
        if (each.dimension == dimension.dimension && reader.rules().*each.rule)
            units.push_back(each.name.str());
    }
    if (units.empty()) units.push_back(ValuePrinter(reader).si_unit(dimension.dimension));
    card.facts = {{"Dimension", base_dimensions_text(dimension.dimension)},
                  {"Units", fmt::format("{}", fmt::join(units, ", "))}};
    return card;
}

std::vector<std::string_view> signature_tails(const PreludeFunction& function, const EditionRules& rules) {
    switch (function.builtin) {
        case Builtin::Min:
        case Builtin::Max: return {function.signature, "(values: D[I]) -> D"};
        case Builtin::Datetime: return {"(text: String) -> Datetime", function.signature};
        case Builtin::Epoch:
            return {rules.scale_as_argument ? "(text: String, scale: S) -> Datetime<S>"
                                            : "<S>(text: String) -> Datetime<S>"};
        case Builtin::Unfold:
            return {rules.self_reading_unfold ? "(initial: T, |before, now| T) -> T[I]" : function.signature};
        case Builtin::ToUnix:
            return {rules.to_unix_of_any_scale ? "(t: Datetime<S>) -> Dimensionless" : function.signature};
        case Builtin::Count:
            return {rules.real_count ? "(values: T[I]) -> Dimensionless" : function.signature};
        default:
            return {function.shape == Shape::Rounding && rules.rounding_any_dimension ? "(x: D) -> D"
                                                                                      : function.signature};
    }
}

}  // namespace

std::vector<std::string> builtin_signatures(const PreludeFunction& function, const EditionRules& rules) {
    std::vector<std::string> signatures;
    for (const std::string_view tail : signature_tails(function, rules))
        signatures.push_back(function.name.str().append(tail));
    return signatures;
}

Card builtin_card(SymbolKind kind, Name name, Module& reader) {
    const EditionRules& rules = reader.rules();
    if (const auto* function =
            kind == SymbolKind::BuiltinFunction ? prelude_function(name, rules) : nullptr) {
        return {.signature = fmt::format("{}", fmt::join(builtin_signatures(*function, rules), "\n")),
                .description = function->description};
    }
    if (const auto* unit = kind == SymbolKind::BuiltinUnit ? prelude_unit(name, rules) : nullptr)
        return unit_card(*unit, reader);
    if (const auto* constant = kind == SymbolKind::BuiltinConstant ? prelude_constant(name) : nullptr) {
        return {.signature = name.str() + ": Dimensionless",
                .description = constant->description,
                .facts = {{"Value", number_text(constant->value)}}};
    }
    if (const auto* dimension = prelude_dimension(name)) return dimension_card(*dimension, reader);
    return {.signature = name.str(), .description = explanation_of(name)};
}

}  // namespace graphcal::ide
