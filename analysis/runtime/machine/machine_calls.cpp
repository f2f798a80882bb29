// Runs the calls of dags.

#include <fmt/format.h>

#include "analysis/runtime/machine/routine_run.hpp"

namespace graphcal {

RoutineRun& Machine::run_of(const instr::Call& call) {
    callee_runs_.resize(executable_.callees.size());
    std::shared_ptr<RoutineRun>& run = callee_runs_[call.callee];
    if (!run) run = std::make_shared<RoutineRun>(*executable_.callees[call.callee].routine, cancelled_);
    return *run;
}

Value Machine::call(const instr::Call& call) {
    poll();
    const size_t before = misses_;
    const Executable::Callee& callee = executable_.callees[call.callee];
    const Routine& routine = *callee.routine;
    RoutineRun& run = run_of(call);
    auto slot = run.slots.begin();
    for (const InstructionId argument : program_.list(call.arguments)) *slot++ = value(argument);
    if (misses_ != before) return {};
    std::copy_n(inputs_.begin() + callee.first_input, routine.input_count - call.arguments.size, slot);
    const size_t count = run.run();
    if (!routine.holes.empty()) add_new(unfinished_calls, routine.holes);
    for (const auto& [position, outcome] : run.outcomes) add_new(unfinished_calls, outcome.unfinished_calls);
    for (size_t each = 0; each < count; ++each) {
        const Routine::Step& step = routine.steps[each];
        const auto found = run.outcomes.find(each);
        const Outcome* outcome = found != run.outcomes.end() ? &found->second : nullptr;
        if (outcome != nullptr && fails_call(step, *outcome)) {
            fail_here("the call fails",
                      [&] { return Failure{fmt::format("in `{}`: {}", step.name, outcome->message)}; });
            return {};
        }
        if (step.asserts && (outcome == nullptr || outcome->known()) &&
            !surprises(run.slots[routine.input_count + each], step.expected_failures).empty()) {
            fail_here(fmt::format("the assertion `{}` fails in this call", step.name));
            return {};
        }
    }
    const Value& output = run.slots[routine.output];
    if (!output.missing()) return output;
    if (!last_call_gap_ || *last_call_gap_ != *output.gap()) last_call_gap_ = output.gap();
    miss(last_call_gap_);
    return {};
}

}  // namespace graphcal
