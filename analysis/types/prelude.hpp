#pragma once

#include <span>
#include <string_view>

#include "analysis/model/releases/edition.hpp"
#include "analysis/types/type.hpp"

namespace graphcal {

struct PreludeDimension {
    Name name;
    Dimension dimension;
    /// The SI unit of a base dimension.
    std::string_view unit;
};

struct PreludeUnit {
    Name name;
    Dimension dimension;
    double scale = 1;
    std::string_view description;
    /// It is built in where this holds.
    Rule rule = &EditionRules::always;
};

struct PreludeConstant {
    Name name;
    double value = 0;
    std::string_view description;
};

enum class Builtin : std::uint8_t {
#define BUILTIN(enumerator, name, rule, shape, signature, description) enumerator,
#include "analysis/types/builtins.inc"
#undef BUILTIN
};

/// Functions of one shape are checked alike.
enum class Shape : std::uint8_t {
    // One or two dimensionless arguments.
    Plain,
    Plain2,
    Rounding,
    OfAngle,
    ToAngle,
    // One, two or three arguments of one dimension, which may be any.
    Same1,
    Same2,
    Same3,
    /// A square or cube root, of any dimension.
    Root,
    /// Each has a rule of its own.
    Special,
    Quotient,
    Aggregate,
    Matrix,
    Complex,
    Key,
    Calendar,
    Rescale,
    FromDays,
    ToDays,
    Recurrence,
};

struct PreludeFunction {
    Name name;
    Builtin builtin;
    /// It is built in where this holds.
    Rule rule;
    Shape shape;
    /// `(x: D) -> D^(1/2)`
    std::string_view signature;
    std::string_view description;
};

std::span<const PreludeDimension> prelude_dimensions();
std::span<const PreludeUnit> prelude_units();
std::span<const PreludeConstant> prelude_constants();
std::span<const PreludeFunction> prelude_functions();

// Each is null if there is none.
const PreludeDimension* prelude_dimension(Name name);
const PreludeUnit* prelude_unit(Name name, const EditionRules& rules);
const PreludeConstant* prelude_constant(Name name);
const PreludeFunction* prelude_function(Name name, const EditionRules& rules);

/// `Key` or `Complex`, where the release has it.
bool is_builtin_generic(Name name, const EditionRules& rules);

}  // namespace graphcal
