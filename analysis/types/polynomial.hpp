#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/model/declarations/name.hpp"

namespace graphcal {

/// The size of a positional axis in canonical form, so that `N * (M + 1)` equals `N + M * N`.
class Polynomial {
public:
    Polynomial() = default;
    explicit Polynomial(std::uint64_t constant);
    explicit Polynomial(Name variable);

    /// Both are empty on overflow.
    std::optional<Polynomial> plus(const Polynomial& other) const;
    std::optional<Polynomial> times(const Polynomial& other) const;
    std::optional<std::uint64_t> constant() const;
    std::string text() const;

    friend auto operator<=>(const Polynomial&, const Polynomial&) = default;

private:
    struct Term {
        /// Sorted, with repeats for powers.
        std::vector<Name> variables;
        std::uint64_t coefficient = 0;
        friend auto operator<=>(const Term&, const Term&) = default;
    };

    bool add(Term term);

    /// Sorted by their variables; none is zero.
    std::vector<Term> terms_;
};

}  // namespace graphcal
