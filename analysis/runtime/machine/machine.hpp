#pragma once

#include <atomic>
#include <map>
#include <optional>
#include <span>
#include <utility>

#include "analysis/model/declarations/lowered_decl.hpp"
#include "analysis/runtime/program/program.hpp"
#include "analysis/runtime/values/failure.hpp"
#include "analysis/runtime/values/gaps.hpp"

namespace graphcal {

class Kernel;
class RoutineRun;

/// Thrown when an edit has made the work pointless.
struct Cancelled {};

/// Runs one program. For speed, reals and integers are computed as plain numbers, and only the rest as
/// Values.
///
/// When it runs cell by cell, a part that has no result is a miss: its reason joins those of the cell that
/// is being computed, and what it returns means nothing. An operation whose operands missed does nothing.
class Machine {
public:
    Machine(const Executable& executable, std::vector<Value> inputs, const std::atomic<bool>& cancelled);

    /// Throws Cancelled, and a Failure unless it runs cell by cell.
    Value run() { return run(program_.root); }
    /// Only a part of the program, which must need no variable.
    Value run(InstructionId part) {
        return cell([&] { return value(part); });
    }

    /// Makes it ready to run again, and returns its inputs to be set.
    std::span<Value> restart() {
        witnesses.clear();
        unfinished_calls.clear();
        matrix_work_ = 0;
        described_ = 0;
        return inputs_;
    }

    // A recurrence drives the program's outermost loop from outside.
    Value step(std::uint32_t position) {
        return cell([&] { return whole(entry(program_.code[program_.loop], position)); });
    }
    /// The result, given all the steps.
    Value finish(Value steps);

    // An explanation looks at single parts of the formula, with variables that it sets itself.
    Value part(InstructionId id) {
        matrix_work_ = 0;
        described_ = 0;
        return cell([&] { return value(id); });
    }
    /// The branch that an `if` or a `match` takes; no_instruction if it takes none.
    InstructionId branch(InstructionId id) {
        const Value taken = cell([&] { return Value(std::int64_t{chosen(program_.code[id]).index()}); });
        return taken.missing() ? no_instruction : InstructionId(taken.integer());
    }
    IdVector<LocalId, Value>& locals() { return locals_; }

    std::vector<Outcome::Witness> witnesses;
    std::vector<Computation*> unfinished_calls;

private:
    double real(InstructionId id);
    /// The same, with the commonest instructions done in place.
    double operand(InstructionId id);
    std::int64_t integer(InstructionId id);
    Value value(InstructionId id);
    /// Spares a copy where the value is already stored.
    const Value& stored(InstructionId id, Value& scratch);
    /// Computes each, and misses if any cell of one has no value.
    std::vector<Value> values(std::span<const InstructionId> ids);
    const Value& input(const Instruction& at) {
        const Value& read = inputs_[at.as<instr::Input>().index];
        if (read.missing()) [[unlikely]]
            miss(read.gap());
        return read;
    }
    const Value& local(const Instruction& at) const { return locals_[at.as<instr::Local>().slot]; }

    /// The result of arithmetic that began when the count of misses was `before`, if it is finite.
    double checked(double result, const char* operation, size_t before);
    /// One of the four basic operations. It is kept small, since most of a formula's time goes here.
    double arithmetic(const Instruction& at);
    [[gnu::noinline]] double zero_or_failure(Op op, double a, double b, double result, size_t before);
    double coordinate(const instr::Coordinate& read);
    double nonzero(double result, double a, double b, size_t before);
    double power(const Instruction& at);
    double math(const instr::Apply& call);
    double unit_scale(const instr::UnitScale& unit);
    /// The branch of an `if` or a `match` to take; no_instruction after a miss.
    InstructionId chosen(const Instruction& at);
    bool compare_values(const instr::Compare& comparison);
    Value sequence(const instr::Sequence& sequence);
    Value apply(const instr::Apply& call);
    Value call_plugin(const Instruction& at);
    /// Computes both operands, and gives them to `operation` unless one misses.
    template <typename Operation>
    Value operate(InstructionId left, InstructionId right, Operation operation);
    Value shift(const instr::Shift& shift);
    Value time_between(const instr::Binary& instants);
    Value complex(const instr::ComplexArithmetic& arithmetic);
    std::shared_ptr<Record> new_record(const instr::Construct& record);
    double real_field(const Instruction& at);
    Value field(const Instruction& at);
    Value within(const instr::Within& tolerance);
    const DisplayUnit* fixed_display(const instr::Show& show) const;
    Value show(const instr::Show& show);
    Value bounded(const instr::Bounds& bounds);
    void hold_against(const Value& element, const Value& bound, Operator beyond, const std::string& subject);
    /// The array that a subscript reads, and its block; null after a miss.
    const Array* subscripted(const instr::Subscript& read, Value& scratch, size_t& block);
    Value collect(const instr::Collect& table);
    Value overlay(const instr::Overlay& table);

    /// Throws Cancelled if the run has been cancelled.
    void poll() const;

    /// Computes something that has an outcome of its own: it is missing if any part of it missed.
    template <typename Compute>
    Value cell(Compute compute) {
        if (!executable_.by_cell) return compute();
        Absence outer = std::exchange(gap_, nullptr);
        const size_t before = misses_;
        Value result;
        try {
            result = compute();
        } catch (Failure& failure) {
            fail_here("it has no result", [&] { return std::move(failure); });
        }
        misses_ = before;
        gap_.swap(outer);
        return outer ? Value(std::move(outer)) : result;
    }

    /// Throws the Failure that `describe` gives, or makes it a miss. Only the first cells to fail get a
    /// message of their own; the others share the one that is `general`.
    template <typename Describe>
    void fail_here(std::string_view general, Describe describe) {
        if (!executable_.by_cell) throw describe();
        if (described_ == most_described) return fail_here(general);
        ++described_;
        miss(own_failure(describe()));
    }

    // machine_gaps.cpp
    void fail_here(std::string_view message);
    Absence own_failure(Failure failure) const;
    void miss(const Absence& reason);
    /// Misses if any cell of it has no value.
    Value whole(Value read);
    /// Misses only if it is missing altogether.
    Value whole_or_part(Value read);
    void lack(const instr::Fail& failure);

    // machine_calls.cpp
    RoutineRun& run_of(const instr::Call& call);
    Value call(const instr::Call& call);

    // machine_loops.cpp
    /// Null if the loop must be run one entry at a time.
    Kernel* loaded_kernel(const instr::For& loop);
    /// Gives `take` the entries of a `for` over reals or integers, block by block, and `skip` the position
    /// and the reason of each that has no value.
    template <typename T, typename Take, typename Skip>
    void sweep(const instr::For& loop, Take take, Skip skip);
    template <typename T>
    void sweep_into(const instr::For& loop, Array& array, std::vector<T>& elements);
    /// Empty unless the function reduces a `for`.
    std::optional<Value> reduce_loop(const instr::Apply& call);
    Value entry(const Instruction& at, std::uint32_t position);
    const Value& unfold_step(const instr::Unfold& unfold, std::uint32_t position);
    Value for_loop(const Instruction& at);
    Value unfold(const Instruction& at);
    /// Empty unless the subscript takes one record of an `unfold`, whose other steps then need not be stored.
    std::optional<Value> unfolded_entry(const Instruction& at);
    Value scan(const instr::Scan& scan);
    /// A step of a recurrence, in the units that it is shown in.
    Value stepped(InstructionId body, const Value& initial);
    /// Gives `step` each position until one has no value.
    template <typename Step>
    Value recur(std::shared_ptr<Array> array, Value::Kind entries, Step step);

    /// Moves the witnesses from `first` on to the entry at `position`, which has been computed to give them.
    void place_witnesses(size_t first, size_t position, const Value& entry) {
        for (size_t each = first; each < witnesses.size(); ++each)
            witnesses[each].offset +=
                position * (entry.kind() == Value::Kind::Array ? entry.array().size() : 1);
    }

    static constexpr size_t most_described = 1000;
    /// More than a message names, since some entries may be expected to fail.
    static constexpr size_t most_witnesses = 1000;

    const Executable& executable_;
    const Program& program_;
    std::vector<Value> inputs_;
    IdVector<LocalId, Value> locals_;
    std::optional<Value> finished_loop_;
    double matrix_work_ = 0;
    /// By the loop's body.
    std::map<InstructionId, std::shared_ptr<Kernel>> kernels_;
    /// By the callee.
    std::vector<std::shared_ptr<RoutineRun>> callee_runs_;
    const std::atomic<bool>& cancelled_;

    size_t misses_ = 0;
    /// Why the cell that is being computed has no value so far.
    Absence gap_;
    size_t described_ = 0;
    // What lets many cells share one reason.
    std::map<std::string, Absence, std::less<>> failures_;
    std::map<Lack, Absence> lacks_;
    std::map<std::pair<Absence, Absence>, Absence> unions_;
    Absence last_call_gap_;
};

/// Entries of loops over numbers that this thread computed outside a Kernel, for tests that count work.
size_t entries_computed_singly();

/// A Failure becomes the outcome.
Outcome run_executable(const Executable& executable, std::vector<Value> inputs,
                       const std::atomic<bool>& cancelled);

/// Whether a step's outcome is a failure of the whole call.
bool fails_call(const Routine::Step& step, const Outcome& outcome);

/// Runs a routine's steps, adding each result to `slots`. It stops at the first step that fails the call, or
/// at the end of the recurrence that holds it, so it may give fewer outcomes than there are steps.
std::vector<Outcome> run_routine(const Routine& routine, std::vector<Value>& slots,
                                 const std::atomic<bool>& cancelled);

/// The entries at which an assertion is false though it should hold, or holds though it should not.
std::vector<std::uint32_t> surprises(const Value& assertion,
                                     std::span<const std::uint32_t> expected_failures);

}  // namespace graphcal
