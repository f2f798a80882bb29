#pragma once

#include "analysis/eval/instance.hpp"

namespace graphcal::migration {

/// How far two results may lie apart, and still be the same but for rounding.
struct Tolerance {
    double relative = 1e-9;
    double absolute = 0;
};

/// Whether a declaration has this name anywhere in it.
bool has_word(Decl& decl, std::string_view word);

/// For a value whose UTC arithmetic was rewritten: too little for a leap second to pass.
Tolerance tolerance_in_tai(Computation& computation);
/// For a value in which terms cancel, so that their last bits are all that is left of it.
Tolerance tolerance_of_residue(Computation& computation);
/// Whether a formula has an operation that one release rounds at each step, and another once.
bool may_round_once(Computation& computation);

bool is_close(std::complex<double> a, std::complex<double> b, Tolerance tolerance);
bool is_close(Instant a, Instant b);

}  // namespace graphcal::migration
