// Runs the steps of a routine, singly or together as a recurrence.

#include <algorithm>

#include "analysis/runtime/machine/job.hpp"
#include "analysis/runtime/machine/machine.hpp"
#include "analysis/runtime/values/failure.hpp"

namespace graphcal {
namespace {

std::vector<Value> inputs_of(const Routine::Step& step, const std::vector<Value>& slots) {
    std::vector<Value> inputs;
    inputs.reserve(step.slots.size());
    for (const std::uint32_t slot : step.slots) inputs.push_back(slots[slot]);
    return inputs;
}

Outcome failed(Failure failure) {
    return {.state = Outcome::State::Failed,
            .out_of_bounds = failure.out_of_bounds,
            .message = std::move(failure.message)};
}

// Each member reads the others' arrays while they grow. If one fails, the others fail through it.
void run_recurrence(std::span<const Routine::Step> members, std::vector<Value> slots,
                    std::vector<Outcome>& outcomes, const std::atomic<bool>& cancelled) {
    const size_t first_slot = slots.size();
    const Program& leader = *members[0].executable.program;
    const std::uint32_t count = leader.code[leader.loop].c;
    std::vector<std::shared_ptr<Array>> series;
    for (size_t each = 0; each < members.size(); ++each) {
        slots.emplace_back(
            std::shared_ptr<const Array>(series.emplace_back(std::make_shared<Array>(Array{{count}}))));
    }
    std::vector<Machine> machines;
    for (const Routine::Step& member : members)
        machines.emplace_back(member.executable, inputs_of(member, slots), cancelled);

    const size_t first_outcome = outcomes.size();
    size_t current = 0;
    try {
        for (std::uint32_t position = 0; position < count; ++position) {
            for (current = 0; current < members.size(); ++current)
                series[current]->append(machines[current].step(position));
        }
        for (current = 0; current < members.size(); ++current) {
            outcomes.push_back({.state = Outcome::State::Known,
                                .value = machines[current].finish(slots[first_slot + current])});
        }
    } catch (Failure& failure) {
        outcomes.resize(first_outcome);
        outcomes.resize(first_outcome + members.size(), {.state = Outcome::State::FailedDependency});
        outcomes[first_outcome + current] = failed(std::move(failure));
    }
}

}  // namespace

Outcome run_executable(const Executable& executable, std::vector<Value> inputs,
                       const std::atomic<bool>& cancelled) {
    try {
        Machine machine(executable, std::move(inputs), cancelled);
        Value result = machine.run();
        return {.state = Outcome::State::Known,
                .value = std::move(result),
                .witness = std::move(machine.witnesses)};
    } catch (Failure& failure) {
        return failed(std::move(failure));
    }
}

double Executable::cost() const {
    double total = program->cost;
    for (size_t each = 0; each < callees.size(); ++each)
        total += program->call_counts[each] * callees[each].routine->cost;
    return total;
}

std::vector<Outcome> run_routine(const Routine& routine, std::vector<Value>& slots,
                                 const std::atomic<bool>& cancelled) {
    std::vector<Outcome> outcomes;
    outcomes.reserve(routine.steps.size());
    for (bool sound = true; sound && outcomes.size() < routine.steps.size();) {
        const size_t first = outcomes.size();
        const Routine::Step& step = routine.steps[first];
        if (step.together == 1) {
            outcomes.push_back(run_executable(step.executable, inputs_of(step, slots), cancelled));
        } else {
            run_recurrence(std::span(routine.steps).subspan(first, step.together), slots, outcomes,
                           cancelled);
        }
        for (const Outcome& outcome : std::span(outcomes).subspan(first)) {
            slots.push_back(outcome.known() ? outcome.value : Value(NAN));
            sound = sound && (outcome.known() || step.display_only);
        }
    }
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
