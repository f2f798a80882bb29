#include "analysis/study/trace/frame.hpp"

#include <algorithm>

#include "analysis/runtime/program/operands.hpp"

namespace graphcal::study {
namespace {

Value not_reached() {
    return Value(make_gap({.state = Outcome::State::Skipped}));
}

const Routine::Step& step_of(const Source& source) {
    return source.call->callee.routine->steps[source.step];
}

}  // namespace

Value Source::value() const {
    if (!call) return value_with_gaps(computation->outcome());
    return step < call->outcomes.size() ? value_with_gaps(call->outcomes[step]) : not_reached();
}

std::optional<Source> Source::input(size_t index) const {
    if (call) return source_of_slot(call, step_of(*this).slots[index]);
    Computation* read = computation->link().inputs[index];
    return read != nullptr ? std::optional(Source{read}) : std::nullopt;
}

std::optional<std::uint32_t> Source::argument() const {
    if (!call || step_of(*this).slots.empty() || step_of(*this).slots[0] >= call->argument_count)
        return std::nullopt;
    return step_of(*this).slots[0];
}

std::optional<Source> source_of_slot(const std::shared_ptr<const Call>& call, std::uint32_t slot) {
    const Routine& routine = *call->callee.routine;
    if (slot < call->argument_count || slot == Routine::no_slot) return std::nullopt;
    if (slot < routine.input_count)
        return call->caller.input(call->callee.first_input + slot - call->argument_count);
    const std::uint32_t step = slot - routine.input_count;
    return Source{routine.steps[step].executable.computation, call, step};
}

Frame::Frame(Tracer& tracer, Source source)
    : tracer_(tracer), source_(std::move(source)), formula_(tracer.formula(*source_.computation)) {
    tracer.poll();
    if (formula_.map) machine_.emplace(formula_.executable, input_values(), tracer.cancelled());
}

std::vector<Value> Frame::input_values() const {
    std::vector<Value> inputs(source_.computation->link().inputs.size());
    for (size_t index = 0; index < inputs.size(); ++index) inputs[index] = input_value(index);
    return inputs;
}

Value Frame::input_value(size_t index) const {
    if (source_.call) {
        const std::uint32_t slot = step_of(source_).slots[index];
        return slot < source_.call->slots.size() ? source_.call->slots[slot] : not_reached();
    }
    Computation* read = source_.computation->link().inputs[index];
    if (read == nullptr) return source_.value();
    read->outcome();
    return read->value_as_read();
}

Value Frame::value(InstructionId id) {
    const Op op = (*this)[id].op;
    if (op <= Op::Local || !map().constant[id]) return machine_->part(id);
    const auto known = results_.find(id);
    return known != results_.end() ? known->second : results_.emplace(id, machine_->part(id)).first->second;
}

std::shared_ptr<const Call> Frame::call(InstructionId id) {
    if (const auto known = calls_.find(id); known != calls_.end()) return known->second;
    const auto parts = (*this)[id].as<instr::Call>();
    Call call{source_, id, locals(), executable().callees[parts.callee], parts.arguments.size};
    for (const InstructionId argument : program().list(parts.arguments)) {
        if (call.slots.emplace_back(value(argument)).missing()) return nullptr;
    }
    while (call.slots.size() < call.callee.routine->input_count)
        call.slots.push_back(input_value(call.callee.first_input + call.slots.size() - call.argument_count));
    call.outcomes = run_routine(*call.callee.routine, call.slots, tracer_.cancelled());
    auto shared = std::make_shared<const Call>(std::move(call));
    if (map().constant[id]) calls_.emplace(id, shared);
    return shared;
}

Frame::Operation Frame::operation(InstructionId id) const {
    const auto alone = std::make_shared<Program>(program());
    alone->root = id;
    alone->constants.clear();
    for (const InstructionId operand : operands_of(*alone, alone->code[id])) {
        alone->code[operand] = {Op::Constant, alone->code[operand].kind,
                                instr::Constant{append_to(alone->constants, Value())}};
    }
    Executable runnable = executable();
    runnable.program = alone;
    return [this, alone, runnable](std::span<const Value> operands) {
        alone->constants.assign(operands.begin(), operands.end());
        return value_with_gaps(run_executable(runnable, input_values(), tracer_.cancelled()));
    };
}

InstructionId Frame::enter_step(InstructionId recurrence, const Value& entries, std::uint32_t position) {
    const Instruction& at = (*this)[recurrence];
    const InstructionId initial =
        at.op == Op::Scan ? at.as<instr::Scan>().initial : at.as<instr::Unfold>().initial;
    if (at.op == Op::Unfold && position == 0) return initial;
    const Value previous = position == 0 ? value(initial) : value_at(entries, std::array{position - 1});
    if (previous.gap()) return no_instruction;
    if (at.op == Op::Scan) {
        const auto scan = at.as<instr::Scan>();
        const Value item = value({scan.source, {position}});
        if (item.gap()) return no_instruction;
        locals()[scan.total] = previous;
        locals()[scan.item] = item;
        return scan.body;
    }
    const auto unfold = at.as<instr::Unfold>();
    locals()[unfold.locals.previous_value()] = previous;
    locals()[unfold.locals.previous_key()] = Value(std::int64_t{position} - 1);
    locals()[unfold.locals.key()] = Value(std::int64_t{position});
    locals()[unfold.locals.entries_so_far()] = entries;
    return unfold.body;
}

bool Frame::enter_subscript(const instr::Subscript& read, Part& part) {
    const Value array = value(read.array);
    Path path;
    for (const InstructionId subscript : program().list(read.subscripts)) {
        const Value position = value(subscript);
        if (position.missing() || position.integer() < 0 ||
            (!array.missing() && position.integer() >= array.array().shape[path.size()]))
            return false;
        path.push_back(position.integer());
    }
    path.insert(path.end(), part.path.begin(), part.path.end());
    part = {read.array, std::move(path)};
    return true;
}

bool Frame::enter_field(const instr::Field& read, Part& part) {
    const Value record = value(read.record);
    const Value* field =
        record.kind() == Value::Kind::Record ? record.record().field(program().names[read.name]) : nullptr;
    if (field == nullptr) return false;
    part.at = read.record;
    part.path.insert(part.path.begin(), field - record.record().fields.data());
    return true;
}

bool Frame::enter_sequence(const instr::Sequence& sequence, Part& part) {
    const auto steps = program().list(sequence.steps);
    for (const InstructionId step : steps.first(steps.size() - 1)) {
        const Value result = value(step);
        if (result.missing()) return false;
        locals()[sequence.slot] = result;
    }
    part.at = steps.back();
    return true;
}

// The path has a step, and that leads into what the instruction builds.
bool Frame::enter_entry(Part& part) {
    const Instruction& at = (*this)[part.at];
    const std::uint32_t position = part.path.front();
    const auto member = [&](InstructionList list, size_t place) {
        return place < list.size ? program().list(list)[place] : no_instruction;
    };
    InstructionId next = no_instruction;
    size_t steps = 1;
    if (at.op == Op::For) {
        locals()[at.as<instr::For>().key] = Value(std::int64_t{position});
        next = at.as<instr::For>().body;
    } else if (at.op == Op::Construct) {
        next = member(at.as<instr::Construct>().fields, position);
    } else if (at.op == Op::Unfold || at.op == Op::Scan) {
        next = enter_step(part.at, value(part.at), position);
    } else if (at.op == Op::Collect) {
        const std::vector<std::uint32_t>& shape = program().array_shapes[at.as<instr::Collect>().shape];
        if (part.path.size() < shape.size()) return false;
        size_t offset = 0;
        for (steps = 0; steps < shape.size(); ++steps) offset = offset * shape[steps] + part.path[steps];
        next = member(at.as<instr::Collect>().entries, offset);
    }
    if (next == no_instruction) return false;
    part.at = next;
    part.path.erase(part.path.begin(), part.path.begin() + steps);
    return true;
}

bool Frame::step_in(Part& part) {
    const Instruction& at = (*this)[part.at];
    switch (at.op) {
        case Op::Show: part.at = at.as<instr::Show>().value; return true;
        case Op::Bounds: part.at = at.as<instr::Bounds>().value; return true;
        case Op::If:
        case Op::MatchKey:
        case Op::MatchRecord: {
            const InstructionId taken = branch(part.at);
            if (taken != no_instruction) part.at = taken;
            return taken != no_instruction;
        }
        case Op::Sequence: return enter_sequence(at.as<instr::Sequence>(), part);
        case Op::Subscript: return enter_subscript(at.as<instr::Subscript>(), part);
        case Op::Field: return enter_field(at.as<instr::Field>(), part);
        default: return !part.path.empty() && enter_entry(part);
    }
}

}  // namespace graphcal::study
