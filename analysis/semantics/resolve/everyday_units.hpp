// What a unit or a dimension that nobody has declared means to everyone, and what its place asks of a unit.

#pragma once

#include "analysis/semantics/database/module.hpp"

namespace graphcal {

/// A unit such as `mi` or `MW`, which the prelude lacks.
struct EverydayUnit {
    double size = 1;
    int power_of_ten = 0;
    /// What the size is in: `m`, `W/A^2`. It may name other everyday units. Empty for a base unit.
    std::string_view meaning;
    /// For a base unit, such as a currency.
    std::string_view base_dimension;
    /// It is only another word for its meaning, which the module has: `sec`, `Kg`.
    bool is_misspelt = false;
};
std::optional<EverydayUnit> everyday_unit(Name name, Module& module);

/// The definition of a dimension such as `Voltage`; an empty text for a base dimension.
std::optional<std::string_view> everyday_dimension(Name name);

struct NamePower {
    Name name;
    Rational exponent;
};
/// The factors of an everyday unit's meaning, or of such a dimension's definition.
std::vector<NamePower> name_powers(std::string_view product);

bool has_unit(Module& module, Name name);
/// Absent if its dimension is broken. It does not resolve the unit's definition, and so closes no circle.
std::optional<Dimension> dimension_of_unit(const Entity& unit);
/// Of a unit that the module has, or else of an everyday one that needs no new base dimension.
std::optional<Dimension> dimension_of_unit(Name name, Module& module);

/// How a unit's name stands in its declaration.
struct UnitUse {
    /// What the declared type leaves for it, if the formula passes that type straight down.
    std::optional<Dimension> wanted;
    /// It has an exponent, other than that of a division.
    bool is_raised = false;
    bool follows_another = false;
};
UnitUse use_of_unit(Decl& decl, Env env, ExprId name);

/// Why an unknown name should not be taken for the everyday unit of that name; empty if it should.
std::string doubt_about_unit(Decl& decl, ExprId name, const UnitUse& use);

}  // namespace graphcal
