#include "analysis/migration/compare/rounding.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/types/prelude.hpp"
#include "analysis/types/prelude_quantity.hpp"

namespace graphcal::migration {
namespace {

/// Seconds. A real that counts them since 1970 is no finer.
constexpr double clock_noise = 1e-6;

// The sum of the sizes of all the numbers in a value.
double magnitude(const Value& value) {
    double total = 0;
    switch (value.kind()) {
        case Value::Kind::Real: return std::abs(value.real());
        case Value::Kind::Complex: return std::abs(value.complex());
        case Value::Kind::Record:
            for (const Value& field : value.record().fields) total += magnitude(field);
            return total;
        case Value::Kind::Array:
            for (size_t each = 0; each < value.array().size(); ++each)
                total += magnitude(value.array().at(each));
            return total;
        default: return 0;
    }
}

}  // namespace

bool has_word(Decl& decl, std::string_view word) {
    const PerExpr<Expr>& parts = decl.lowered().exprs;
    return std::any_of(parts.begin(), parts.end(),
                       [&](const Expr& each) { return each.form == Form::Name && each.name() == word; });
}

Tolerance tolerance_in_tai(Computation& computation) {
    const bool is_duration = computation.type().scalar() == prelude_quantity("Time");
    return {.relative = 1e-12, .absolute = is_duration ? clock_noise : 0};
}

// The terms are taken to be no larger than the product of the two largest things that the formula reads.
Tolerance tolerance_of_residue(Computation& computation) {
    std::vector<double> sizes{1, 1};
    for (Computation* input : computation.link().inputs) {
        if (input != nullptr && input->outcome().known()) sizes.push_back(magnitude(input->outcome().value));
    }
    for (const Expr& part : computation.decl().lowered().exprs) {
        if (part.form == Form::Real || part.form == Form::Quantity) sizes.push_back(std::abs(part.real()));
    }
    std::partial_sort(sizes.begin(), sizes.begin() + 2, sizes.end(), std::greater());
    return {.absolute = 1e-14 * sizes[0] * sizes[1]};
}

bool may_round_once(Computation& computation) {
    Decl& decl = computation.decl();
    const PerExpr<Expr>& parts = decl.lowered().exprs;
    constexpr auto words =
        std::to_array<std::string_view>({"sum", "mean", "product", "cross", "re", "im", "abs"});
    return computation.type().scalar().is(TypeKind::Complex) ||
           std::any_of(words.begin(), words.end(),
                       [&](std::string_view word) { return has_word(decl, word); }) ||
           std::any_of(parts.begin(), parts.end(), [](const Expr& each) {
               return each.form == Form::Power || each.form == Form::DagCall;
           });
}

bool is_close(std::complex<double> a, std::complex<double> b, Tolerance tolerance) {
    return a == b ||
           std::abs(a - b) <= tolerance.absolute + tolerance.relative * std::max(std::abs(a), std::abs(b));
}

bool is_close(Instant a, Instant b) {
    const double apart = static_cast<double>(a.seconds - b.seconds) +
                         1e-9 * static_cast<double>(a.nanoseconds - b.nanoseconds);
    return std::abs(apart) <= clock_noise + 4e-16 * std::abs(static_cast<double>(a.seconds));
}

}  // namespace graphcal::migration
