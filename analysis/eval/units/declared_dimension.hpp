// A dimension as its author wrote it, which says more than its exponents do.

#pragma once

#include <vector>

#include "analysis/semantics/database/decl.hpp"

namespace graphcal {

/// Interned.
struct DeclaredDimension {
    struct Term {
        const DeclaredDimension* dimension = nullptr;
        Rational exponent;
        friend auto operator<=>(const Term&, const Term&) = default;
    };

    /// Empty for a formula such as `Force / Length`.
    Name name;
    Dimension dimension;
    /// The factors of the formula, or of the name's definition.
    std::vector<Term> terms;
    /// It has the exponents of `J`, `Pa` or `Hz`, but measures something else, as a torque does.
    bool lookalike = false;

    /// The dimension for which it is only another name; null if there is none.
    const DeclaredDimension* original() const {
        return terms.size() == 1 && terms[0].exponent == Rational{} ? terms[0].dimension : nullptr;
    }
    bool is_named_as_torque() const;

    friend auto operator<=>(const DeclaredDimension&, const DeclaredDimension&) = default;
};

/// The prelude's dimension of that name, which must exist.
Dimension builtin_dimension(std::string_view name);
const DeclaredDimension* declared_builtin(Dimension dimension);

// Each is null unless the type holds quantities or complex numbers.
const DeclaredDimension* declared_dimension(Decl& decl, Env env);
const DeclaredDimension* declared_dimension(Type record, Name constructor, Name field);

}  // namespace graphcal
