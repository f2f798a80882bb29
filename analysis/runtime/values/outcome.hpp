#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/runtime/values/value.hpp"

namespace graphcal {

class Computation;

/// What became of one value.
struct Outcome {
    /// If several inputs of a whole value have no result, the state that is listed last wins. Gaps in cells
    /// are ranked otherwise, in gaps.cpp.
    enum class State : std::uint8_t {
        Known,
        /// It failed itself; `message` says why.
        Failed,
        /// It reads a value that failed.
        FailedDependency,
        /// It is, or reads, a call into a WebAssembly plugin, and those may not run here.
        NotEvaluated,
        /// It holds a `todo`.
        Unfinished,
        /// It reads a value that holds a `todo`.
        Blocked,
        /// It needs a param, index or type that nothing binds.
        Unbound,
        /// It is no constant, and only constants are being evaluated.
        Skipped,
        /// It, or something that it reads, has an error.
        Broken,
        /// A worker is computing it, or something that it reads.
        Pending,
    };

    /// The first comparison at which an assertion, or one entry of it, fails.
    struct Witness {
        Value actual;
        Value expected;
        std::optional<Value> margin;
        /// Its place in the body's `compared`.
        std::uint32_t comparison = 0;
        /// The entry of an indexed assertion.
        std::uint32_t offset = 0;
        friend bool operator==(const Witness&, const Witness&) = default;
    };

    State state = State::Broken;
    /// A failure is a value outside its bounds.
    bool out_of_bounds = false;
    /// Only if it is Known.
    Value value;
    /// The result for each cell, where only some cells have a value.
    std::shared_ptr<const Array> cells;
    /// Of a gap: the computation whose own formula failed or is unfinished.
    const Computation* origin = nullptr;
    std::string message;
    std::vector<Witness> witness;
    /// The values that it reads and that failed, and the holes that it waits for.
    std::vector<Computation*> failed;
    std::vector<Computation*> holes;
    /// The holes in the dags that it did call, whether or not it needs them.
    std::vector<Computation*> unfinished_calls;

    bool known() const { return state == State::Known; }
    /// Its value or its cells, for what shows each gap as one; empty if no cell has a value.
    std::optional<Value> shown() const;
    friend bool operator==(const Outcome& a, const Outcome& b);
};

}  // namespace graphcal
