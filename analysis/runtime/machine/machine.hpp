#pragma once

#include <atomic>
#include <map>
#include <optional>
#include <span>

#include "analysis/runtime/program/program.hpp"
#include "analysis/runtime/values/outcome.hpp"

namespace graphcal {

class Kernel;

/// Thrown when an edit has made the work pointless.
struct Cancelled {};

/// Runs one program. Reals and integers are computed bare; only the rest pays for a Value.
class Machine {
public:
    Machine(const Executable& executable, std::vector<Value> inputs, const std::atomic<bool>& cancelled);

    /// Throws a Failure, or Cancelled.
    Value run() { return value(program_.root); }

    // A recurrence drives the program's outermost loop from outside.
    Value step(std::uint32_t position) { return entry(program_.code[program_.loop], position); }
    /// The result, given all the steps.
    Value finish(Value steps);

    std::vector<Outcome::Witness> witnesses;

private:
    using Id = std::uint32_t;

    double real(Id id);
    std::int64_t integer(Id id);
    Value value(Id id);
    /// Spares a copy where the value is already stored.
    const Value& stored(Id id, Value& scratch);
    std::span<const Id> list(std::uint32_t start, std::uint32_t count) const {
        return std::span(program_.lists).subspan(start, count);
    }
    std::vector<Value> values(std::span<const Id> ids);

    double nonzero(double result, double a, double b) const;
    double power(const Instruction& at);
    Id chosen(const Instruction& at);
    bool compare_values(const Instruction& at);
    Value apply(const Instruction& at);
    Value within(const Instruction& at);
    const DisplayUnit* fixed_display(const Instruction& show) const;
    Value show(const Instruction& at);
    Value bounded(const Instruction& at);
    size_t block(const Instruction& at, const Array& array);
    Value collect(const Instruction& at);
    Value call(const Instruction& at);
    void poll() const;

    // machine_loops.cpp
    /// Null if the loop must be run one entry at a time.
    Kernel* loaded_kernel(const Instruction& loop);
    /// Gives `take` the entries of a `for` over reals or integers, block by block.
    template <typename T, typename Take>
    void sweep(const Instruction& loop, Take take);
    template <typename T>
    void sweep_into(const Instruction& loop, std::vector<T>& elements);
    /// Empty unless the function reduces a `for`.
    std::optional<Value> reduce_loop(const Instruction& at);
    Value entry(const Instruction& loop, std::uint32_t position);
    Value loop(const Instruction& at);
    Value scan(const Instruction& at);

    const Executable& executable_;
    const Program& program_;
    std::vector<Value> inputs_;
    std::vector<Value> locals_;
    std::optional<Value> finished_loop_;
    double matrix_work_ = 0;
    /// By the loop's body.
    std::map<Id, std::shared_ptr<Kernel>> kernels_;
    const std::atomic<bool>& cancelled_;
};

/// Entries of loops over numbers that this thread computed outside a Kernel, for tests that count work.
size_t entries_computed_singly();

/// A Failure becomes the outcome.
Outcome run_executable(const Executable& executable, std::vector<Value> inputs,
                       const std::atomic<bool>& cancelled);

/// Runs a routine's steps, adding each result to `slots`. It stops at the first step that fails, or at
/// the end of the recurrence that holds it, so it may give fewer outcomes than there are steps.
std::vector<Outcome> run_routine(const Routine& routine, std::vector<Value>& slots,
                                 const std::atomic<bool>& cancelled);

/// The entries at which an assertion is false though it should hold, or holds though it should not.
std::vector<std::uint32_t> surprises(const Value& assertion,
                                     std::span<const std::uint32_t> expected_failures);

}  // namespace graphcal
