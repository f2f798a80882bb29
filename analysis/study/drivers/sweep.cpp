// Passes sensitivities back through branches, collections, loops and calls.

#include "analysis/study/drivers/sweep.hpp"

#include <utility>

namespace graphcal::study {
namespace {

void mark_on_bound(Sensitivity& weight, const Value& value, const Value& bound) {
    if (value.kind() == Value::Kind::Real && bound.kind() == Value::Kind::Real)
        weight.at_bound = weight.at_bound || (weight.slope != 0 && value.real() == bound.real());
    if (value.kind() != Value::Kind::Array) return;
    for (size_t each = 0; each < weight.parts.size(); ++each) {
        if (weight.parts[each].any()) mark_on_bound(weight.parts[each], value.array().slice(1, each), bound);
    }
}

}  // namespace

Sweep::Sweep(BackwardPass& pass, const BackwardPass::Step& step)
    : pass_(pass),
      step_(step),
      frame_(pass.tracer, step.source),
      locals_(frame_.can_run() ? frame_.program().local_count : 0) {}

void Sweep::pull_formula(const Sensitivity& weight) {
    if (frame_.can_run()) pull(frame_.program().root, weight);
}

Sensitivity Sweep::pull_entry(std::uint32_t position, Sensitivity& weights) {
    if (!frame_.can_run() || !weights[position].any()) return {};
    return pull_step(frame_.program().loop, step_.source.value(), position, weights);
}

void Sweep::pull_deferred() {
    while (!deferred_.empty()) {
        auto last = deferred_.extract(std::prev(deferred_.end()));
        last.mapped().settle();
        if (last.mapped().any()) pull_operands(last.key(), last.mapped());
    }
}

Sensitivity Sweep::take(LocalId slot) {
    locals_[slot].settle();
    return std::exchange(locals_[slot], {});
}

Sensitivity* Sweep::store_of(InstructionId id) {
    const Instruction& at = frame_[id];
    if (at.op == Op::Input) return step_.inputs[at.as<instr::Input>().index];
    if (at.op == Op::Local) return &locals_[at.as<instr::Local>().slot];
    return loop_depth_ > 0 && at.op > Op::Local && frame_.map().constant[id] ? &deferred_[id] : nullptr;
}

void Sweep::pull(InstructionId id, const Sensitivity& weight, PathView path) {
    if (!weight.any() || frame_[id].op < Op::Input) return;
    if (Sensitivity* store = store_of(id)) return store->add(path, weight);
    if (path.empty()) return pull_operands(id, weight);
    Sensitivity whole;
    whole.add(path, weight);
    pull_operands(id, whole);
}

void Sweep::pull_operands(InstructionId id, const Sensitivity& weight) {
    const Instruction& at = frame_[id];
    switch (at.op) {
        case Op::Fail: return;
        case Op::Show: return pull(at.as<instr::Show>().value, weight);
        case Op::UnitScale: return pull(at.as<instr::UnitScale>().scale, weight);
        case Op::Bounds: return pull_bounded(at.as<instr::Bounds>(), weight);
        case Op::Sequence: return pull_sequence(at.as<instr::Sequence>(), weight);
        case Op::If:
        case Op::MatchKey:
        case Op::MatchRecord: return pull_branch(id, weight);
        case Op::Subscript: return pull_subscript(at.as<instr::Subscript>(), weight);
        case Op::Field:
            if (Part part{id}; frame_.step_in(part)) pull(part.at, weight, part.path);
            return;
        case Op::Construct: {
            const auto fields = frame_.program().list(at.as<instr::Construct>().fields);
            for (size_t each = 0; each < fields.size(); ++each) pull(fields[each], weight[each]);
            return;
        }
        case Op::Collect: return pull_table(at.as<instr::Collect>(), weight, 0, 0);
        case Op::For:
        case Op::Scan:
        case Op::Unfold: return pull_loop(id, weight);
        case Op::Call: return pull_call(id, weight);
        case Op::Not:
        case Op::And:
        case Op::Or: return pull_logic(id, weight);
        case Op::CompareReal:
        case Op::CompareInt:
        case Op::CompareValue: return pull_comparison(at.as<instr::Compare>(), weight);
        case Op::Within: {
            Path path;
            return pull_tolerance(at.as<instr::Within>(), weight, path);
        }
        case Op::Math: return pull_math(id, weight);
        case Op::Function: return pull_function(id, weight);
        case Op::Plugin: return pull_by_differences(id, weight);
        case Op::ComplexArithmetic: return pull_complex_arithmetic(at.as<instr::ComplexArithmetic>(), weight);
        default: return pull_arithmetic(id, weight);
    }
}

void Sweep::pull_bounded(const instr::Bounds& bounds, const Sensitivity& weight) {
    Sensitivity marked = weight;
    const Value value = frame_.value(bounds.value);
    for (const InstructionId bound : {bounds.minimum, bounds.maximum}) {
        if (bound != no_instruction) mark_on_bound(marked, value, frame_.value(bound));
    }
    pull(bounds.value, marked);
}

void Sweep::pull_branch(InstructionId id, const Sensitivity& weight) {
    const InstructionId taken = frame_.branch(id);
    if (taken == no_instruction) return;
    pull(taken, weight);
    const Instruction& at = frame_[id];
    if (at.op == Op::If) return pull(at.as<instr::If>().condition, Sensitivity::distant_step("if"));
    if (at.op == Op::MatchKey) return pull(at.as<instr::MatchKey>().key, Sensitivity::distant_step("match"));
    // The record's own weight stands for its constructor, and those of its parts for the fields.
    Sensitivity record = take(at.as<instr::MatchRecord>().slot);
    record.add(Sensitivity::distant_step("match"));
    pull(at.as<instr::MatchRecord>().record, record);
}

void Sweep::pull_sequence(const instr::Sequence& sequence, const Sensitivity& weight) {
    const auto steps = frame_.program().list(sequence.steps);
    std::vector<Value> results;
    for (const InstructionId step : steps.first(steps.size() - 1))
        frame_.locals()[sequence.slot] = results.emplace_back(frame_.value(step));
    pull(steps.back(), weight);
    for (size_t step = results.size(); step-- > 0;) {
        if (step > 0) frame_.locals()[sequence.slot] = results[step - 1];
        pull(steps[step], take(sequence.slot));
    }
}

void Sweep::pull_subscript(const instr::Subscript& read, const Sensitivity& weight) {
    Path path;
    for (const InstructionId subscript : frame_.program().list(read.subscripts)) {
        const Value position = frame_.value(subscript);
        if (position.missing()) return;
        path.push_back(position.integer());
        pull(subscript, Sensitivity::distant_step({}));
    }
    pull(read.array, weight, path);
}

void Sweep::pull_table(const instr::Collect& table, const Sensitivity& weight, size_t axis, size_t block) {
    const std::vector<std::uint32_t>& shape = frame_.program().array_shapes[table.shape];
    if (axis == shape.size()) return pull(frame_.program().list(table.entries)[block], weight);
    for (size_t each = 0; each < weight.parts.size(); ++each)
        pull_table(table, weight.parts[each], axis + 1, block * shape[axis] + each);
}

void Sweep::pull_loop(InstructionId id, Sensitivity weights) {
    const Instruction& at = frame_[id];
    const Value entries = at.op == Op::For ? Value() : frame_.value(id);
    for (auto position = static_cast<std::uint32_t>(weights.parts.size()); position-- > 0;)
        pull_step(id, entries, position, weights);
    if (at.op == Op::Scan) pull(at.as<instr::Scan>().source, std::exchange(items_[id], {}));
}

// Gives the whole weight of that entry.
Sensitivity Sweep::pull_step(InstructionId loop, const Value& entries, std::uint32_t position,
                             Sensitivity& weights) {
    pass_.tracer.poll();
    const Instruction& at = frame_[loop];
    Sensitivity weight = std::exchange(weights.parts[position], {});
    if (at.op == Op::Unfold) {
        // In early releases a step reads the entries before it by the name of its own node.
        std::vector<Sensitivity>& earlier = locals_[at.as<instr::Unfold>().locals.entries_so_far()].parts;
        if (position < earlier.size()) weight.add(std::exchange(earlier[position], {}));
    }
    weight.settle();
    if (!weight.any()) return weight;
    if (at.op == Op::For) frame_.locals()[at.as<instr::For>().key] = Value(std::int64_t{position});
    const InstructionId body =
        at.op == Op::For ? at.as<instr::For>().body : frame_.enter_step(loop, entries, position);
    if (body == no_instruction) return weight;
    ++loop_depth_;
    pull(body, weight);
    --loop_depth_;
    if (at.op == Op::Unfold && position > 0)
        weights.add(std::array{position - 1}, take(at.as<instr::Unfold>().locals.previous_value()));
    if (at.op != Op::Scan) return weight;
    const auto scan = at.as<instr::Scan>();
    items_[loop].add(std::array{position}, take(scan.item));
    position > 0 ? weights.add(std::array{position - 1}, take(scan.total))
                 : pull(scan.initial, take(scan.total));
    return weight;
}

void Sweep::pull_call(InstructionId id, const Sensitivity& weight) {
    const std::shared_ptr<const Call> call = frame_.call(id);
    if (!call) return;
    const Routine& routine = *call->callee.routine;
    const auto arguments = frame_.program().list(frame_[id].as<instr::Call>().arguments);
    // One more than there are slots, for a unit that is not computed yet.
    std::vector<Sensitivity> gathered(routine.input_count + routine.steps.size() + 1);
    std::vector<Sensitivity*> stores(gathered.size());
    for (size_t slot = 0; slot < stores.size(); ++slot) {
        Sensitivity* outer = slot < arguments.size() ? store_of(arguments[slot])
                             : slot < routine.input_count
                                 ? step_.inputs[call->callee.first_input + slot - arguments.size()]
                                 : nullptr;
        stores[slot] = outer != nullptr ? outer : &gathered[slot];
    }

    std::vector<std::vector<BackwardPass::Step>> groups;
    for (std::uint32_t first = 0; first < call->outcomes.size(); first += routine.steps[first].together) {
        const Routine::Step& leader = routine.steps[first];
        const Program& program = *leader.executable.program;
        // A param that only passes a table on shares its store, or a call in a loop would cost the whole
        // table.
        if (Source{nullptr, call, first}.argument() && program.code[program.root].op == Op::Input) {
            stores[routine.input_count + first] = stores[leader.slots[0]];
            continue;
        }
        std::vector<BackwardPass::Step>& group = groups.emplace_back();
        for (std::uint32_t each = first; each < first + leader.together; ++each) {
            const std::uint32_t own = routine.input_count + each;
            BackwardPass::Step& step =
                group.emplace_back(BackwardPass::Step{*source_of_slot(call, own), stores[own]});
            for (const std::uint32_t slot : routine.steps[each].slots)
                step.inputs.push_back(slot != Routine::no_slot ? stores[slot] : stores.back());
        }
    }
    stores[routine.output]->add(weight);
    for (auto group = groups.rbegin(); group != groups.rend(); ++group) pass_.pass_on(*group);
    for (size_t slot = 0; slot < arguments.size(); ++slot) {
        gathered[slot].settle();
        pull(arguments[slot], gathered[slot]);
    }
}

}  // namespace graphcal::study
