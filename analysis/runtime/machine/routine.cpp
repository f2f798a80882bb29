// Runs the steps of a routine, singly or together as a recurrence.

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "analysis/runtime/machine/job.hpp"
#include "analysis/runtime/machine/routine_run.hpp"
#include "analysis/runtime/values/failure.hpp"

namespace graphcal {
namespace {

std::vector<Value> inputs_of(const Routine::Step& step, const std::vector<Value>& slots) {
    std::vector<Value> inputs;
    inputs.reserve(step.slots.size());
    for (const std::uint32_t slot : step.slots)
        inputs.push_back(slot != Routine::no_slot ? slots[slot] : Value(NAN));
    return inputs;
}

Outcome failed(Failure failure) {
    return {.state = Outcome::State::Failed,
            .out_of_bounds = failure.out_of_bounds,
            .message = std::move(failure.message)};
}

// What the steps after it, and the caller, read of a step.
Value passed_on(const Routine::Step& step, const Outcome& outcome) {
    if (outcome.known()) return outcome.value;
    if (!step.executable.by_cell) return Value(NAN);
    return with_reasons_changed(value_with_gaps(outcome), [&](Outcome& reason) {
        if (reason.origin != step.executable.computation) return;
        reason.origin = nullptr;
        if (reason.state == Outcome::State::Unfinished) reason.state = Outcome::State::Blocked;
        if (reason.state == Outcome::State::Failed && !step.name.empty()) {
            reason.message = fmt::format("in `{}`: {}", step.name, reason.message);
            reason.out_of_bounds = false;
        }
    });
}

// Why the other members of a recurrence stop with the one whose step has no value.
Absence stopped_by(const Routine::Step& member, Outcome reason) {
    if (reason.state == Outcome::State::Unfinished) reason.state = Outcome::State::Blocked;
    // Within a call, a failure is the caller's own.
    if (reason.state == Outcome::State::Failed && member.name.empty())
        reason = {.state = Outcome::State::FailedDependency, .failed = {member.executable.computation}};
    return make_gap(std::move(reason));
}

// How many entries the loop of a recurrence computes.
std::uint32_t step_count(const Program& program) {
    const Instruction& loop = program.code[program.loop];
    return loop.op == Op::For ? loop.as<instr::For>().count : loop.as<instr::Unfold>().count;
}

Value::Kind step_kind(const Program& program) {
    const Instruction& loop = program.code[program.loop];
    return program.code[loop.op == Op::For ? loop.as<instr::For>().body : loop.as<instr::Unfold>().initial]
        .kind;
}

// Each member reads the others' arrays while they grow. If one has no value, the others stop with it.
std::vector<Outcome> run_recurrence(std::span<const Routine::Step> members, std::vector<Value> slots,
                                    const std::atomic<bool>& cancelled) {
    const std::uint32_t count = step_count(*members[0].executable.program);
    std::vector<ArrayBuilder> series;
    for (const Routine::Step& member : members) {
        const auto array = std::make_shared<Array>(Array{{count}});
        slots.emplace_back(std::shared_ptr<const Array>(array));
        series.emplace_back(array, step_kind(*member.executable.program));
    }
    std::vector<Machine> machines;
    for (const Routine::Step& member : members)
        machines.emplace_back(member.executable, inputs_of(member, slots), cancelled);

    std::vector<Outcome> outcomes;
    size_t current = 0;
    try {
        Absence gap;
        for (std::uint32_t position = 0; position < count && !gap; ++position) {
            for (current = 0; current < members.size(); ++current) {
                const Value entry = machines[current].step(position);
                if (entry.missing()) {
                    gap = entry.gap();
                    break;
                }
                series[current].add(entry);
            }
            const Absence passed = gap ? stopped_by(members[current], *gap) : nullptr;
            for (size_t each = 0; gap && each < members.size(); ++each) {
                if (const size_t left = count - position - (each < current ? 1 : 0); left > 0)
                    series[each].add_missing(each == current ? gap : passed, left);
            }
        }
        for (current = 0; current < members.size(); ++current)
            outcomes.push_back(outcome_of(machines[current].finish(series[current].finish())));
    } catch (Failure& failure) {
        outcomes.assign(members.size(), {.state = Outcome::State::FailedDependency});
        outcomes[current] = failed(std::move(failure));
    }
    for (size_t each = 0; each < members.size(); ++each)
        outcomes[each].unfinished_calls = std::move(machines[each].unfinished_calls);
    return outcomes;
}

Outcome with_findings(Outcome outcome, Machine& machine) {
    if (outcome.known()) outcome.witness = std::move(machine.witnesses);
    outcome.unfinished_calls = std::move(machine.unfinished_calls);
    return outcome;
}

}  // namespace

RoutineRun::RoutineRun(const Routine& routine, const std::atomic<bool>& cancelled)
    : slots(routine.input_count + routine.steps.size()),
      routine_(routine),
      cancelled_(cancelled),
      machines_(routine.steps.size()) {}

bool RoutineRun::keep(size_t position, Outcome outcome) {
    const Routine::Step& step = routine_.steps[position];
    slots[routine_.input_count + position] = passed_on(step, outcome);
    return !fails_call(step, outcomes[position] = std::move(outcome));
}

bool RoutineRun::run_single(size_t position) {
    const Routine::Step& step = routine_.steps[position];
    Value& result = slots[routine_.input_count + position];
    const Program& program = *step.executable.program;
    // A param only passes its argument on.
    if (program.code[program.root].op == Op::Input && step.slots.size() == 1 &&
        step.slots[0] != Routine::no_slot && slots[step.slots[0]].is_whole()) {
        result = slots[step.slots[0]];
        return true;
    }
    std::unique_ptr<Machine>& machine = machines_[position];
    if (!machine) machine = std::make_unique<Machine>(step.executable, inputs_of(step, slots), cancelled_);
    const std::span<Value> inputs = machine->restart();
    for (size_t each = 0; each < inputs.size(); ++each) {
        if (step.slots[each] != Routine::no_slot) inputs[each] = slots[step.slots[each]];
    }
    try {
        result = machine->run();
    } catch (Failure& failure) {
        return keep(position, with_findings(failed(std::move(failure)), *machine));
    }
    return (result.is_whole() && machine->witnesses.empty() && machine->unfinished_calls.empty()) ||
           keep(position, with_findings(outcome_of(result), *machine));
}

bool RoutineRun::run_together(size_t first) {
    std::vector<Outcome> members =
        run_recurrence(std::span(routine_.steps).subspan(first, routine_.steps[first].together),
                       {slots.begin(), slots.begin() + routine_.input_count + first}, cancelled_);
    bool sound = true;
    for (size_t each = 0; each < members.size(); ++each)
        sound = keep(first + each, std::move(members[each])) && sound;
    return sound;
}

size_t RoutineRun::run() {
    if (!outcomes.empty()) outcomes.clear();
    size_t position = 0;
    for (bool sound = true; sound && position < routine_.steps.size();
         position += routine_.steps[position].together)
        sound = routine_.steps[position].together == 1 ? run_single(position) : run_together(position);
    return position;
}

Outcome run_executable(const Executable& executable, std::vector<Value> inputs,
                       const std::atomic<bool>& cancelled) {
    Machine machine(executable, std::move(inputs), cancelled);
    try {
        return with_findings(outcome_of(machine.run()), machine);
    } catch (Failure& failure) {
        return with_findings(failed(std::move(failure)), machine);
    }
}

double Executable::cost() const {
    double total = program->cost;
    for (size_t each = 0; each < callees.size(); ++each)
        total += program->call_counts[each] * callees[each].routine->cost;
    return total;
}

bool Executable::callee_calls_plugin() const {
    // Dags that each call the next twice share their routines, so each is looked at only once.
    std::unordered_set<const Routine*> seen;
    for (std::vector<const Executable*> open{this}; !open.empty();) {
        const Executable& caller = *open.back();
        open.pop_back();
        if (!caller.program->plugins.empty()) return true;
        for (const Callee& callee : caller.callees) {
            if (!seen.insert(callee.routine.get()).second) continue;
            for (const Routine::Step& step : callee.routine->steps) open.push_back(&step.executable);
        }
    }
    return false;
}

bool Routine::calls_plugin() const {
    return std::any_of(steps.begin(), steps.end(),
                       [](const Step& each) { return each.executable.calls_plugin(); });
}

bool fails_call(const Routine::Step& step, const Outcome& outcome) {
    if (outcome.state != Outcome::State::Failed || step.display_only) return false;
    // The failure of a cell goes to whatever reads that cell, if anything can.
    return !step.executable.by_cell ||
           (outcome.origin == step.executable.computation && !(outcome.cells && step.feeds_output));
}

std::vector<Outcome> run_routine(const Routine& routine, std::vector<Value>& slots,
                                 const std::atomic<bool>& cancelled) {
    RoutineRun run(routine, cancelled);
    std::move(slots.begin(), slots.end(), run.slots.begin());
    std::vector<Outcome> outcomes(run.run());
    for (size_t each = 0; each < outcomes.size(); ++each) {
        const auto kept = run.outcomes.find(each);
        outcomes[each] = kept != run.outcomes.end() ? std::move(kept->second)
                                                    : outcome_of(run.slots[routine.input_count + each]);
    }
    slots = std::move(run.slots);
    slots.resize(routine.input_count + outcomes.size());
    return outcomes;
}

std::vector<std::uint32_t> surprises(const Value& assertion,
                                     std::span<const std::uint32_t> expected_failures) {
    const std::int64_t single = assertion.integer();
    const auto entries = assertion.kind() == Value::Kind::Array
                             ? std::span<const std::int64_t>(assertion.array().integers)
                             : std::span(&single, 1);
    std::vector<std::uint32_t> found;
    for (std::uint32_t offset = 0; offset < entries.size(); ++offset) {
        const bool should_fail =
            std::find(expected_failures.begin(), expected_failures.end(), offset) != expected_failures.end();
        if ((entries[offset] == 0) != should_fail) found.push_back(offset);
    }
    return found;
}

void Job::run() {
    try {
        std::vector<Value> slots = inputs;
        outcomes = run_routine(routine, slots, cancelled);
    } catch (const Cancelled&) {
        // Nobody is waiting for the outcomes.
    } catch (const std::bad_alloc&) {
        outcomes.assign(routine.steps.size(), failed({"there is not enough memory to evaluate this"}));
    }
}

}  // namespace graphcal
