// Looks into a formula with the machine that evaluates it.

#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <unordered_map>

#include "analysis/runtime/machine/machine.hpp"
#include "analysis/study/cells/cell.hpp"
#include "analysis/study/trace/tracer.hpp"

namespace graphcal::study {

struct Call;
using Locals = IdVector<LocalId, Value>;

/// A computation where it has one value: in the model itself, or in one call of its dag.
struct Source {
    Computation* computation = nullptr;
    /// Null in the model itself.
    std::shared_ptr<const Call> call;
    /// Its place in the call's routine.
    std::uint32_t step = 0;

    /// With a gap wherever it has no value.
    Value value() const;
    /// One of its link's inputs; empty for an argument of the call, or a fixed value.
    std::optional<Source> input(size_t index) const;
    /// For a param that the call binds, the place of its argument.
    std::optional<std::uint32_t> argument() const;

    friend auto operator<=>(const Source&, const Source&) = default;
};

/// One call of a dag, with all that it computed.
struct Call {
    Source caller;
    InstructionId at;
    /// The caller's variables at that moment.
    Locals locals;
    Executable::Callee callee;
    std::uint32_t argument_count = 0;
    /// The arguments, what it captures, and the results of the steps that were run.
    std::vector<Value> slots;
    std::vector<Outcome> outcomes;
};

/// What a slot of the call's routine holds; empty for an argument.
std::optional<Source> source_of_slot(const std::shared_ptr<const Call>& call, std::uint32_t slot);

/// A part of an instruction's result.
struct Part {
    InstructionId at;
    Path path;
};

/// A formula with its inputs, any instruction of which can be asked for its result.
class Frame {
public:
    Frame(Tracer& tracer, Source source);
    Frame(const Frame&) = delete;

    /// If this is false, only `source` may be asked.
    bool can_run() const { return machine_.has_value(); }
    const Source& source() const { return source_; }
    const SourceMap& map() const { return *formula_.map; }
    const Program& program() const { return *formula_.executable.program; }
    const Executable& executable() const { return formula_.executable; }
    const Instruction& operator[](InstructionId id) const { return program().code[id]; }
    Locals& locals() { return machine_->locals(); }

    /// With the variables as they are now. Missing if it has none.
    Value value(InstructionId id);
    Value value(const Part& part) { return value_at(value(part.at), part.path); }
    /// Of an `if` or a `match`; no_instruction if it takes none.
    InstructionId branch(InstructionId id) { return machine_->branch(id); }
    /// Null if an argument has no value.
    std::shared_ptr<const Call> call(InstructionId id);

    /// One instruction as a function of its operands, all of which it must use.
    using Operation = std::function<Value(std::span<const Value>)>;
    Operation operation(InstructionId id) const;

    /// Moves to the operand that gives this part as it is, and sets the variables on the way there. Returns
    /// false, and leaves it alone, where the part is computed or read, or no operand gives it.
    bool step_in(Part& part);
    /// Sets the variables for an entry of an `unfold` or a `scan` whose result is `entries`, and gives the
    /// instruction that computes it. That is no_instruction if the recurrence stopped before.
    InstructionId enter_step(InstructionId recurrence, const Value& entries, std::uint32_t position);

private:
    Value input_value(size_t index) const;
    std::vector<Value> input_values() const;
    bool enter_subscript(const instr::Subscript& read, Part& part);
    bool enter_field(const instr::Field& read, Part& part);
    bool enter_sequence(const instr::Sequence& sequence, Part& part);
    bool enter_entry(Part& part);

    Tracer& tracer_;
    Source source_;
    const Formula& formula_;
    std::optional<Machine> machine_;
    // Of the instructions that may take long and read no variable.
    std::unordered_map<InstructionId, Value> results_;
    std::unordered_map<InstructionId, std::shared_ptr<const Call>> calls_;
};

}  // namespace graphcal::study
