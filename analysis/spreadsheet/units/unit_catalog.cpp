#include "analysis/spreadsheet/units/unit_catalog.hpp"

#include <fmt/format.h>

#include <cmath>

#include "analysis/edit/numbers.hpp"
#include "analysis/semantics/database/module.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "analysis/spreadsheet/units/currencies.hpp"
#include "analysis/spreadsheet/units/unit_spelling.hpp"
#include "analysis/types/common_units.hpp"
#include "analysis/types/prelude.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::spreadsheet {

const Unit* UnitCatalog::find(const std::string& spelt) {
    const auto [entry, fresh] = known_.try_emplace(spelt);
    if (fresh) entry->second = product(spelt);
    const std::optional<Unit>& unit = entry->second;
    return unit ? &*unit : nullptr;
}

std::string UnitCatalog::why_unknown(const std::string& spelt) {
    if (std::string doubt = doubt_about_unit(spelt); !doubt.empty()) return doubt;
    if (is_among(normalized_key(spelt), {"c", "f", "degc", "degf", "celsius", "fahrenheit"}))
        return fmt::format("`{}` does not start from zero, as a unit must; convert the column to `K`", spelt);
    return fmt::format("`{}` is not a known unit; declare it first, or take it out of the text", spelt);
}

std::optional<Unit> UnitCatalog::product(std::string_view spelt) {
    if (std::optional<Unit> own = in_scope(spelt)) return own;
    Unit result;
    const std::string word = lower_case(spelt);
    result.percent = is_among(word, {"%", "percent", "pct"});
    result.counts = is_among(word, {"#", "pcs", "ea", "qty", "count", "units"});
    if (result.percent || result.counts || is_among(word, {"-", "1", "ratio", "dimensionless"}))
        return result;

    const std::optional<std::vector<UnitFactor>> factors = unit_factors(spelt);
    if (!factors || !doubt_about_unit(spelt).empty()) return std::nullopt;
    std::vector<UnitFactor> written;
    for (const UnitFactor& factor : *factors) {
        // `m2` is a square metre, unless the module has a unit of that name.
        const size_t digits = factor.name.find_last_not_of("0123456789") + 1;
        std::optional<Unit> unit = named(factor.name);
        std::optional<Rational> exponent = factor.exponent;
        if (!unit && digits + 1 == factor.name.size() && factor.name.back() != '0') {
            unit = named(factor.name.substr(0, digits));
            exponent = factor.exponent.times({factor.name.back() - '0', 1});
        }
        if (!unit || !exponent) return std::nullopt;
        result.declarations.insert(result.declarations.end(), unit->declarations.begin(),
                                   unit->declarations.end());
        // A spelling such as `kNm` stands for a plain product, and an exponent belongs to its last unit.
        std::vector<UnitFactor> parts = unit_factors(unit->text).value_or(std::vector<UnitFactor>());
        for (UnitFactor& part : parts) {
            const std::optional<Unit> own = part.name == unit->text ? unit : named(part.name);
            const std::optional<Rational> power =
                part.exponent.times(&part == &parts.back() ? *exponent : factor.outer_exponent);
            const auto dimension =
                own && power ? result.dimension.times(own->dimension, *power) : std::nullopt;
            if (!own || !power || !dimension) return std::nullopt;
            result.dimension = *dimension;
            result.scale = own->scale == 0 ? 0 : result.scale * std::pow(own->scale, power->real());
            written.push_back({std::move(part.name), *power});
        }
    }
    result.text = unit_text(std::move(written));
    return result;
}

std::optional<Unit> UnitCatalog::named(std::string_view name) {
    if (std::optional<Unit> own = in_scope(name)) return own;
    if (std::optional<Unit> known = common(name)) return known;
    const std::string_view currency = currency_named(name);
    if (currency.empty()) return std::nullopt;
    return currency == name ? base_unit(name, "Money") : named(currency);
}

std::optional<Unit> UnitCatalog::in_scope(std::string_view name) {
    const size_t mark = name.find_first_of(".:");
    Entity entity;
    std::string text(name);
    if (mark == std::string_view::npos) {
        entity = lookup(module_, {}, Space::Unit, Name(name));
    } else if (const Entity holder = lookup(module_, {}, Space::Alias, Name(name.substr(0, mark)));
               holder.found()) {
        const std::string_view member = name.substr(name.find_last_of(".:") + 1);
        entity = lookup_member(holder, Space::Unit, Name(member));
        text =
            fmt::format("{}{}{}", name.substr(0, mark), module_.rules().dotted_members ? "." : "::", member);
    }
    if (entity.found()) {
        const Signature& signature = entity.decl->signature(entity.env);
        return Unit{text, signature.type->dimension, signature.scale};
    }
    if (const PreludeUnit* unit = prelude_unit(Name(name), module_.rules()))
        return Unit{text, unit->dimension, unit->scale};
    return std::nullopt;
}

std::optional<Unit> UnitCatalog::common(std::string_view name) {
    using Kind = CommonUnit::Kind;
    const std::optional<CommonUnit> entry = common_unit(name);
    if (!entry) return std::nullopt;
    if (entry->kind == Kind::Base && entry->power_of_ten == 0) return base_unit(name, entry->meaning);
    const Unit* meaning = find(std::string(entry->kind == Kind::Base ? entry->name : entry->meaning));
    if (meaning == nullptr) return std::nullopt;
    if (entry->kind == Kind::Spelling) return *meaning;
    Unit unit = *meaning;
    unit.text = name;
    unit.scale *= times_power_of_ten(entry->size, entry->power_of_ten);
    unit.declarations.push_back(
        fmt::format("const unit {}: {} = {} {};", name, type_text(Type::quantity(unit.dimension), module_),
                    number_text(times_power_of_ten(entry->size, entry->power_of_ten), NumberStyle::Literal),
                    meaning->text));
    return unit;
}

// Each currency is a dimension of its own, since no rate between them is known.
Unit UnitCatalog::base_unit(std::string_view name, std::string_view dimension) {
    std::string chosen(dimension);
    const bool declared = !lookup(module_, {}, Space::Dimension, Name(chosen)).missing();
    if (declared || bases_.try_emplace(chosen, name).first->second != name) chosen += pascal_case(name);
    return {.text = std::string(name),
            .dimension = Dimension({Name(chosen)}),
            .declarations = {fmt::format("pub base dim {};", chosen),
                             fmt::format("base unit {}: {};", name, chosen)}};
}

}  // namespace graphcal::spreadsheet
