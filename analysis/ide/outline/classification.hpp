#pragma once

#include <vector>

#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

/// What a token stands for.
enum class Role : std::uint8_t {
    Module,
    Dimension,
    Unit,
    Index,
    Label,
    Type,
    Constructor,
    Field,
    GenericParameter,
    Param,
    /// A node, a constant, or a variable of a formula.
    Value,
    /// An assertion or a plot, which no formula reads.
    Output,
    Function,
    Attribute,
    Keyword,
    Comment,
    String,
    Number,
    Operator,
};

struct Classified {
    enum Trait : std::uint8_t { Declares = 1, Constant = 2, InGraph = 4, Builtin = 8 };

    Span span;
    Role role = Role::Value;
    std::uint8_t traits = 0;
};

enum class Coverage : std::uint8_t {
    Names,
    /// Keywords, comments, literals and operators too.
    Everything,
};

/// The tokens that overlap a range, in order. A name that refers to nothing is left out.
std::vector<Classified> classify(File& file, Span range, Coverage coverage);

}  // namespace graphcal::ide
