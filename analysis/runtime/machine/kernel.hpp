#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "analysis/runtime/program/program.hpp"

namespace graphcal {

/// The body of a `for`, laid out to compute a block of entries at once: each operation is one tight
/// loop, and what does not depend on the loop's variable is computed once.
///
/// It computes both branches of an `if`, and says nothing of why a block fails. The Machine then
/// takes that block one entry at a time, so results and failures are always the Machine's own.
class Kernel {
public:
    static constexpr std::uint32_t block_size = 256;

    /// One operation of the body, with its results for the present block.
    struct Lane {
        enum class Role : std::uint8_t { Invariant, Varying, Square };

        Role role = Role::Varying;
        InstructionId instruction;
        /// Earlier lanes.
        std::vector<std::uint32_t> operands;
        /// An invariant's value; of an array, the lane holds nothing else.
        std::optional<Value> value;
        std::vector<double> reals;
        std::vector<std::int64_t> integers;
    };

    Kernel(const Program& program, const instr::For& loop);

    /// False if the body has an operation that cannot be done in blocks.
    bool usable() const { return !lanes_.empty(); }
    /// Computes the invariants, before each run of the loop. Returns false if one fails.
    bool load(const std::function<Value(InstructionId)>& compute);
    /// Returns false if any entry might fail.
    bool run(std::uint32_t first, std::uint32_t count);
    const Lane& results() const { return lanes_.back(); }

private:
    class Planner;

    const Program& program_;
    std::vector<Lane> lanes_;
};

}  // namespace graphcal
