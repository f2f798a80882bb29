// Decides which parts of a loop's body vary, and whether those can all be computed in blocks.

#include <algorithm>
#include <unordered_map>

#include "analysis/runtime/machine/kernel.hpp"
#include "analysis/runtime/program/operands.hpp"
#include "analysis/runtime/values/failure.hpp"

namespace graphcal {
namespace {

bool runs_in_blocks(const Instruction& at) {
    if (at.kind != Value::Kind::Real && at.kind != Value::Kind::Integer) return false;
    return (at.op >= Op::Add && at.op <= Op::CompareInt && at.op != Op::UnitScale) || at.op == Op::Local ||
           at.op == Op::If || at.op == Op::Subscript;
}

}  // namespace

class Kernel::Planner {
public:
    Planner(const Program& program, const instr::For& loop, std::vector<Lane>& lanes)
        : program_(program), loop_(loop), lanes_(lanes) {}

    void run() {
        if (!varies(loop_.body) || witnessed_ || !add(loop_.body)) lanes_.clear();
        for (Lane& lane : lanes_) {
            const Value::Kind kind = program_.code[lane.instruction].kind;
            if (kind == Value::Kind::Real) lane.reals.resize(std::min(loop_.count, block_size));
            if (kind == Value::Kind::Integer) lane.integers.resize(std::min(loop_.count, block_size));
        }
    }

private:
    /// More would no longer stay in the processor's cache.
    static constexpr size_t most_lanes = 256;

    bool varies(InstructionId id) {
        if (const auto known = varies_.find(id); known != varies_.end()) return known->second;
        const Instruction& at = program_.code[id];
        // A comparison that an assertion reports must only run where the formula reaches it.
        witnessed_ =
            witnessed_ || at.op == Op::Within ||
            (at.op == Op::CompareValue && at.as<instr::Compare>().witness != instr::Compare::no_witness);
        bool result = at.op == Op::Local && at.as<instr::Local>().slot == loop_.key;
        for (const InstructionId operand : operands_of(program_, at)) result = varies(operand) || result;
        return varies_[id] = result;
    }

    bool is_square(const Instruction& at) const {
        if (at.op == Op::WholePower) return at.as<instr::WholePower>().exponent == 2;
        if (at.op != Op::Power) return false;
        const Instruction& exponent = program_.code[at.as<instr::Binary>().right];
        return exponent.op == Op::Real && exponent.as<instr::Real>().value == 2;
    }

    bool add(InstructionId id) {
        const Instruction& at = program_.code[id];
        Lane lane{varies(id) ? Lane::Role::Varying : Lane::Role::Invariant, id};
        if (lane.role == Lane::Role::Varying) {
            if (!runs_in_blocks(at)) return false;
            if (is_square(at)) lane.role = Lane::Role::Square;
            for (const InstructionId operand :
                 is_square(at) ? std::vector<InstructionId>{base_of(at)} : operands_of(program_, at)) {
                if (!add(operand)) return false;
                lane.operands.push_back(lanes_.size() - 1);
            }
        }
        lanes_.push_back(std::move(lane));
        return lanes_.size() <= most_lanes;
    }

    const Program& program_;
    instr::For loop_;
    std::vector<Lane>& lanes_;
    std::unordered_map<InstructionId, bool> varies_;
    bool witnessed_ = false;
};

Kernel::Kernel(const Program& program, const instr::For& loop) : program_(program) {
    Planner(program, loop, lanes_).run();
}

bool Kernel::load(const std::function<Value(InstructionId)>& compute) {
    try {
        for (Lane& lane : lanes_) {
            if (lane.role != Lane::Role::Invariant) continue;
            Value value = compute(lane.instruction);
            // An inner loop is run many times, mostly with the same numbers.
            if (!lane.value || lane.value->integer() != value.integer()) {
                std::fill(lane.reals.begin(), lane.reals.end(), value.real());
                std::fill(lane.integers.begin(), lane.integers.end(), value.integer());
            }
            lane.value = std::move(value);
        }
        return true;
    } catch (const Failure&) {
        // It may lie in a branch that no entry takes.
        return false;
    }
}

}  // namespace graphcal
