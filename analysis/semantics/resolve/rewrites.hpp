#pragma once

#include "analysis/semantics/check/mismatches.hpp"

// The fixes that put a call or a decimal point around what is written.

namespace graphcal {

/// Makes a side the argument of a function.
void wrap_in_call(ExprDiagnostic::Fix& fix, const LoweredDecl& lowered, const Side& side,
                  std::string_view function);
/// Makes a real of an `Int`: a literal by a decimal point, anything else by `to_float`.
void make_real(ExprDiagnostic::Fix& fix, const LoweredDecl& lowered, const Side& side);
/// The same as a whole fix, and what a message says of it.
void offer_real(ExprDiagnostic& diagnostic, const LoweredDecl& lowered, const Side& side);

/// Reports `/` between two `Int`s. The likelier of a whole and a real quotient is offered first.
void report_int_quotient(Resolver& resolver, const Side& left, const Side& right, Type likelier);

/// Reports a run of `+` and `-` that shifts or subtracts `instants`, which are on the UTC clock. `run` has
/// the type of its result.
void report_utc_arithmetic(Resolver& resolver, const Side& run, std::span<const Side> instants);

}  // namespace graphcal
