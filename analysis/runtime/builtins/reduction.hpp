#pragma once

#include <span>

#include "analysis/runtime/builtins/exact.hpp"
#include "analysis/runtime/builtins/root_of_squares.hpp"
#include "analysis/runtime/values/value.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {

/// Folds reals into one result as they arrive, so that a loop under `sum` needs no array.
///
/// It takes them strictly in order: a total does not depend on how they were cut into blocks.
class Reduction {
public:
    static bool folds(Builtin function);

    Reduction(Builtin function, const EditionRules& rules)
        : function_(function), rules_(rules), total_(function == Builtin::Product ? 1 : 0) {}

    void add(std::span<const double> numbers);
    /// Throws a Failure if it is not finite.
    Value result() const;

private:
    bool sums_exactly() const;
    void multiply(double factor);
    double product() const;

    Builtin function_;
    const EditionRules& rules_;
    /// A sum or a product, or the extreme so far.
    double total_;
    /// A product is `total_` times 2 to this power.
    std::int64_t exponent_ = 0;
    bool underflowed_ = false;
    ExactSum exact_total_;
    RootOfSquares squares_;
    std::int64_t count_ = 0;
    std::int64_t extreme_at_ = 0;
};

}  // namespace graphcal
