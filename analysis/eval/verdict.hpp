#pragma once

#include <string>
#include <vector>

#include "analysis/eval/instance.hpp"

namespace graphcal {

/// Whether an assertion holds, once its expected failures are allowed for.
struct Verdict {
    enum class Status : std::uint8_t { Pass, Fail, Error, Unknown };

    /// Unknown if it has no value although nothing failed; the computation's outcome says why.
    Status status = Status::Unknown;
    std::string message;
};

Verdict verdict_of(Computation& assertion);
/// False for an assertion that an include's list of items leaves out, in editions where that drops it.
bool is_reported(Computation& assertion);

/// Why a value has none, in a few words; empty if it has one.
std::string outcome_text(Computation& computation, const Instance& from);
/// The same for one of its cells.
std::string outcome_text(const Outcome& outcome, const Instance& from);

/// The keys of a cell: `Part#Radio`, or `(Part#Radio, #2)`.
std::string cell_name(std::uint32_t offset, Type type, Module& reader);

/// A computation's own failure, with the cells that it lies in if they have outcomes of their own.
struct OwnFailure {
    std::string message;
    bool out_of_bounds = false;
};
/// Empty if it has none, or only repeats that of a unit or a binding that it reads.
std::optional<OwnFailure> own_failure(Computation& computation);
/// Whether a computation's own failure makes the program wrong, as that of a constant does.
bool failure_is_error(Computation& computation);

}  // namespace graphcal
