// Decides which parts of a loop's body vary, and whether those can all be computed in blocks.

#include <algorithm>
#include <unordered_map>

#include "analysis/runtime/machine/kernel.hpp"
#include "analysis/runtime/values/failure.hpp"

namespace graphcal {
namespace {

std::vector<std::uint32_t> operands_of(const Program& program, const Instruction& at) {
    const auto list = [&](std::uint32_t start, std::uint32_t count, std::vector<std::uint32_t> all = {}) {
        all.insert(all.end(), program.lists.begin() + start, program.lists.begin() + start + count);
        std::erase(all, Program::absent);
        return all;
    };
    using enum Op;
    switch (at.op) {
        case Real:
        case Integer:
        case Constant:
        case Input:
        case Local:
        case Fail: return {};
        case Negate:
        case WholePower:
        case RationalPower:
        case Coordinate:
        case ToReal:
        case UnitScale:
        case Not:
        case Field:
        case For: return {at.a};
        case Sequence:
        case Math:
        case Function:
        case Plugin:
        case Construct:
        case Collect:
        case Call: return list(at.a, at.b);
        case Within:
        case If: return {at.a, at.b, at.c};
        case Show: return at.c == 0 ? std::vector{at.a} : std::vector{at.a, at.c - 1};
        case Bounds: return list(at.b, 2, {at.a});
        case MatchKey:
        case Subscript: return list(at.b, at.c, {at.a});
        case MatchRecord: {
            std::vector<std::uint32_t> all{at.a};
            for (std::uint32_t arm = 1; arm < at.c; arm += 2) all.push_back(program.lists[at.b + arm]);
            return all;
        }
        case Scan: return list(at.a, 3);
        case Unfold: return list(at.a, 2);
        default: return {at.a, at.b};
    }
}

bool runs_in_blocks(const Instruction& at) {
    if (at.kind != Value::Kind::Real && at.kind != Value::Kind::Integer) return false;
    return (at.op >= Op::Add && at.op <= Op::CompareInt && at.op != Op::UnitScale) || at.op == Op::Local ||
           at.op == Op::If || at.op == Op::Subscript;
}

}  // namespace

class Kernel::Planner {
public:
    Planner(const Program& program, const Instruction& loop, std::vector<Lane>& lanes)
        : program_(program), loop_(loop), lanes_(lanes) {}

    void run() {
        if (!varies(loop_.a) || witnessed_ || !add(loop_.a)) lanes_.clear();
        for (Lane& lane : lanes_) {
            const Value::Kind kind = program_.code[lane.instruction].kind;
            if (kind == Value::Kind::Real) lane.reals.resize(std::min(loop_.c, block_size));
            if (kind == Value::Kind::Integer) lane.integers.resize(std::min(loop_.c, block_size));
        }
    }

private:
    /// More would no longer stay in the processor's cache.
    static constexpr size_t most_lanes = 256;

    bool varies(std::uint32_t id) {
        if (const auto known = varies_.find(id); known != varies_.end()) return known->second;
        const Instruction& at = program_.code[id];
        // A comparison that an assertion reports must only run where the formula reaches it.
        witnessed_ = witnessed_ || at.op == Op::Within || (at.op == Op::CompareValue && at.integer != 0);
        bool result = at.op == Op::Local && at.a == loop_.b;
        for (const std::uint32_t operand : operands_of(program_, at)) result = varies(operand) || result;
        return varies_[id] = result;
    }

    bool is_square(const Instruction& at) const {
        if (at.op == Op::WholePower) return at.integer == 2;
        return at.op == Op::Power && program_.code[at.b].op == Op::Real && program_.code[at.b].real() == 2;
    }

    bool add(std::uint32_t id) {
        const Instruction& at = program_.code[id];
        Lane lane{varies(id) ? Lane::Role::Varying : Lane::Role::Invariant, id};
        if (lane.role == Lane::Role::Varying) {
            if (!runs_in_blocks(at)) return false;
            if (is_square(at)) lane.role = Lane::Role::Square;
            for (const std::uint32_t operand :
                 is_square(at) ? std::vector{at.a} : operands_of(program_, at)) {
                if (!add(operand)) return false;
                lane.operands.push_back(lanes_.size() - 1);
            }
        }
        lanes_.push_back(std::move(lane));
        return lanes_.size() <= most_lanes;
    }

    const Program& program_;
    const Instruction& loop_;
    std::vector<Lane>& lanes_;
    std::unordered_map<std::uint32_t, bool> varies_;
    bool witnessed_ = false;
};

Kernel::Kernel(const Program& program, const Instruction& loop) : program_(program) {
    Planner(program, loop, lanes_).run();
}

bool Kernel::load(const std::function<Value(std::uint32_t instruction)>& compute) {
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
