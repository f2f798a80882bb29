#include "analysis/semantics/resolve/unit_advice.hpp"

#include <fmt/format.h>

#include "analysis/semantics/resolve/everyday_units.hpp"
#include "analysis/semantics/resolve/suggestions.hpp"
#include "analysis/semantics/resolve/unit_typos.hpp"

namespace graphcal {
namespace {

bool could_be_a_temperature(std::string_view written, const UnitUse& use) {
    if (written != "C" && written != "F") return names_shifted_temperature(written);
    return !use.wanted || use.wanted == prelude_dimension(Name("Temperature"))->dimension;
}

// What an unknown unit may be changed to. It has the dimension that is wanted, and is the only reading, so
// that the quantity keeps its size.
std::optional<std::string> unit_respelling(Resolver& resolver, const Entity& holder, Name written,
                                           const UnitUse& use, const NearestUnits& nearest,
                                           const std::function<bool(Name)>& is_unit) {
    Module& module = resolver.module;
    const auto fits = [&](Name name, Rational exponent = {}) {
        if (!is_unit(name)) return false;
        const std::optional<Dimension> own = holder.found()
                                                 ? dimension_of_unit(lookup_member(holder, Space::Unit, name))
                                                 : dimension_of_unit(name, module);
        return !use.wanted || (own && own->power(exponent) == use.wanted);
    };
    const std::string_view text = written.text();
    const std::optional<EverydayUnit> everyday = everyday_unit(written, module);
    if (everyday && everyday->is_misspelt && fits(Name(everyday->meaning)))
        return std::string(everyday->meaning);
    // An everyday unit means what it says, unless it has the wrong dimension.
    const std::optional<Dimension> usual = dimension_of_unit(written, module);
    if (everyday && (!usual || !use.wanted || usual == use.wanted)) return std::nullopt;
    if (const PreludeUnit* unit = unit_in_words(text, resolver.rules); unit != nullptr && fits(unit->name))
        return unit->name.str();
    const Name stem(text.substr(0, text.size() - 1));
    if (stem && !use.is_raised && text.back() >= '2' && text.back() <= '4' &&
        fits(stem, {text.back() - '0', 1}))
        return fmt::format("{}^{}", stem.text(), text.back());

    const std::vector<Name> near = nearest([&](Name name) { return fits(name); });
    if (near.size() != 1) return std::nullopt;
    const std::string_view unit = near[0].text();
    // `mil` is no `mile`, but where a time is wanted `mi` is a `min`.
    const bool is_shortened =
        use.wanted && lacks_a_letter_of(text, unit) && (everyday || text.back() == unit.back());
    return is_typo_for_unit(text, unit) || is_shortened ? std::optional(near[0].str()) : std::nullopt;
}

}  // namespace

void advise_on_unit(Resolver& resolver, ExprDiagnostic& diagnostic, const Resolver::Qualified& path,
                    const NearestUnits& nearest, const std::function<bool(Name)>& is_unit) {
    const ExprId at = path.rest.front();
    const Name written = resolver.lowered[at].name();
    const UnitUse use = use_of_unit(resolver.decl, resolver.env, at);
    if (could_be_a_temperature(written.text(), use)) {
        diagnostic.message +=
            "; the Celsius and Fahrenheit scales do not start from zero, as a unit must, so give "
            "temperatures "
            "in `K`: 20 °C is `293.15 K`, and a rise of 20 °C is `20.0 K`";
    } else if (const auto meant = unit_respelling(resolver, path.holder, written, use, nearest, is_unit)) {
        propose(diagnostic, at, *meant);
    } else if (path.holder.missing() && everyday_unit(written, resolver.module)) {
        const std::string doubt = doubt_about_unit(resolver.decl, at, use);
        diagnostic.message += doubt.empty() ? std::string(not_built_in) : "; " + doubt;
    }
}

}  // namespace graphcal
