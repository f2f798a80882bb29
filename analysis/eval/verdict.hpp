#pragma once

#include <string>
#include <vector>

#include "analysis/eval/instance.hpp"

namespace graphcal {

/// Whether an assertion holds, once its expected failures are allowed for.
struct Verdict {
    enum class Status : std::uint8_t { Pass, Fail, Error, Unknown };

    /// Unknown if it has no value through no failure; the computation's outcome says why.
    Status status = Status::Unknown;
    std::string message;
};

Verdict verdict_of(Computation& assertion);
/// False for an assertion that an include's list of items leaves out, in editions where that drops it.
bool is_reported(Computation& assertion);

/// Why a value has none, in a few words; empty if it has one.
std::string outcome_text(Computation& computation, const Instance& from);

}  // namespace graphcal
