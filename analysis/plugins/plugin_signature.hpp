#pragma once

#include <string>
#include <vector>

#include "analysis/types/dimension.hpp"

namespace graphcal {

struct PluginField;

/// The type of a plugin's parameter or result, in terms that a declaration and a module have in common.
struct PluginType {
    enum class Kind : std::uint8_t { Quantity, Bool, Int, Record };
    struct Factor {
        std::string name;
        /// It is one of the function's variables, rather than a base dimension.
        bool is_variable = false;
        Rational exponent;
    };

    /// For an array, that of its elements.
    Kind kind = Kind::Quantity;
    std::vector<Factor> dimension;
    /// The variable of each axis.
    std::vector<std::string> axes;
    std::vector<PluginField> fields;

    /// Whether it is passed through the module's memory.
    bool is_buffer() const { return !axes.empty() || kind == Kind::Record; }
};

struct PluginField {
    std::string name;
    PluginType type;
};

struct PluginSignature {
    std::vector<PluginField> parameters;
    PluginType result;

    /// Without the names that a declaration is free to choose: `(D1[I1]) -> Dimensionless[I1]`. Two
    /// signatures agree if these are equal.
    std::string shape() const;
    /// What follows the function's name in a declaration. A record stands as its fields, in braces.
    std::string declaration() const;
    /// Whether that is valid Graphcal: a record needs a type of the user's, and a module's names may be any.
    bool can_be_declared() const;
    /// That of its export, as in `(i32, i32) -> (f64)`.
    std::string wasm_type() const;
};

}  // namespace graphcal
