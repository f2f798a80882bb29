// Runs `for`, `unfold` and `scan`, and a `for` together with the function that reduces it.

#include "analysis/runtime/builtins/reduction.hpp"
#include "analysis/runtime/machine/kernel.hpp"
#include "analysis/runtime/machine/machine.hpp"

namespace graphcal {
namespace {

/// A shorter loop does not pay for its kernel.
constexpr std::uint32_t shortest_kernel = 16;

thread_local size_t single_entries = 0;

// Whether its result is a real with no display unit of its own.
bool is_bare_real(const Program& program, InstructionId id) {
    const Instruction& at = program.code[id];
    if (at.op == Op::If) {
        const auto branches = at.as<instr::If>();
        return is_bare_real(program, branches.then) && is_bare_real(program, branches.otherwise);
    }
    return is_bare_arithmetic(at.op) ||
           (at.op == Op::Real && program.displays[at.as<instr::Real>().display] == nullptr);
}

}  // namespace

size_t entries_computed_singly() {
    return single_entries;
}

Kernel* Machine::loaded_kernel(const instr::For& loop) {
    if (loop.count < shortest_kernel) return nullptr;
    std::shared_ptr<Kernel>& kernel = kernels_[loop.body];
    if (!kernel) kernel = std::make_shared<Kernel>(program_, loop);
    // A kernel only knows of gaps in the cells of arrays, and any other may lie where no entry reads it.
    bool has_gaps = false;
    const auto invariant = [&](InstructionId id) {
        Value read = cell([&] { return value(id); });
        has_gaps = has_gaps || read.missing();
        return read;
    };
    // What fails here is met again entry by entry, so it must not use up a message.
    const auto described = described_;
    const bool loaded = kernel->usable() && kernel->load(invariant);
    described_ = described;
    return loaded && !has_gaps ? kernel.get() : nullptr;
}

template <typename T, typename Take, typename Skip>
void Machine::sweep(const instr::For& loop, Take take, Skip skip) {
    constexpr bool of_reals = std::is_same_v<T, double>;
    Kernel* kernel = loaded_kernel(loop);
    std::array<T, Kernel::block_size> singles;
    for (std::uint32_t first = 0; first < loop.count; first += Kernel::block_size) {
        poll();
        const std::uint32_t count = std::min(loop.count - first, Kernel::block_size);
        if (kernel != nullptr && kernel->run(first, count)) {
            if constexpr (of_reals) {
                take(std::span(kernel->results().reals).first(count));
            } else {
                take(std::span(kernel->results().integers).first(count));
            }
            continue;
        }
        single_entries += count;
        for (std::uint32_t each = 0; each < count; ++each) {
            locals_[loop.key] = Value(std::int64_t{first + each});
            const size_t witnessed = witnesses.size();
            const Value entry =
                cell([&] { return of_reals ? Value(real(loop.body)) : Value(integer(loop.body)); });
            if constexpr (!of_reals) place_witnesses(witnessed, first + each, entry);
            if (entry.missing()) skip(first + each, entry.gap());
            if constexpr (of_reals) {
                singles[each] = entry.real();
            } else {
                singles[each] = entry.integer();
            }
        }
        take(std::span<const T>(singles).first(count));
    }
}

template <typename T>
void Machine::sweep_into(const instr::For& loop, Array& array, std::vector<T>& elements) {
    elements.reserve(loop.count);
    sweep<T>(
        loop, [&](std::span<const T> block) { elements.insert(elements.end(), block.begin(), block.end()); },
        [&](std::uint32_t position, Absence reason) {
            array.gaps.resize(loop.count);
            array.gap = merged(array.gap, reason);
            array.gaps[position] = std::move(reason);
        });
}

std::optional<Value> Machine::reduce_loop(const instr::Apply& call) {
    if (call.arguments.size != 1 || !Reduction::folds(call.function)) return std::nullopt;
    const Instruction& source = program_.code[program_.list(call.arguments).front()];
    if (source.op != Op::For) return std::nullopt;
    const auto loop = source.as<instr::For>();
    if (program_.code[loop.body].kind != Value::Kind::Real) return std::nullopt;
    Reduction reduction(call.function, *program_.rules);
    const size_t before = misses_;
    sweep<double>(
        loop, [&](std::span<const double> block) { reduction.add(block); },
        [&](std::uint32_t /*position*/, const Absence& reason) { miss(reason); });
    return misses_ == before ? reduction.result() : Value();
}

Value Machine::entry(const Instruction& at, std::uint32_t position) {
    poll();
    if (at.op == Op::For) {
        const auto loop = at.as<instr::For>();
        locals_[loop.key] = Value(std::int64_t{position});
        return value(loop.body);
    }
    return unfold_step(at.as<instr::Unfold>(), position);
}

const Value& Machine::unfold_step(const instr::Unfold& unfold, std::uint32_t position) {
    locals_[unfold.locals.previous_key()] = Value(std::int64_t{position} - 1);
    locals_[unfold.locals.key()] = Value(std::int64_t{position});
    Value& initial = locals_[unfold.locals.initial_value()];
    if (position == 0) initial = whole(value(unfold.initial));
    return locals_[unfold.locals.previous_value()] = position == 0 ? initial : stepped(unfold.body, initial);
}

Value Machine::stepped(InstructionId body, const Value& initial) {
    const size_t before = misses_;
    const auto own = program_.rules->initial_unit_wins ? Value::OwnUnits::Replace : Value::OwnUnits::Keep;
    const Instruction& at = program_.code[body];
    // Nothing shares a record that has just been made, so it need not be copied to be given its units.
    std::shared_ptr<Record> made = at.op == Op::Construct ? new_record(at.as<instr::Construct>()) : nullptr;
    Record* const unshared = made.get();
    Value next = made ? Value(std::shared_ptr<const Record>(std::move(made))) : whole(value(body));
    if (misses_ != before || (own == Value::OwnUnits::Keep && next.has_display())) return next;
    if (unshared == nullptr) return next.shown_like(initial, own);
    unshared->show_like(initial.record(), own);
    return next;
}

template <typename Step>
Value Machine::recur(std::shared_ptr<Array> array, Value::Kind entries, Step step) {
    const std::uint32_t count = array->shape.front();
    if (entries == Value::Kind::Record) array->others.reserve(count);
    ArrayBuilder steps(std::move(array), entries);
    std::uint32_t position = 0;
    const Value end = cell([&] {
        for (const size_t before = misses_; position < count; ++position) {
            const size_t witnessed = witnesses.size();
            Value next = step(position);
            place_witnesses(witnessed, position, next);
            if (misses_ != before) break;
            steps.add(std::move(next));
        }
        return Value();
    });
    if (end.missing()) steps.add_missing(end.gap(), count - position);
    return steps.finish();
}

Value Machine::unfold(const Instruction& at) {
    const auto unfold = at.as<instr::Unfold>();
    const auto array = std::make_shared<Array>(Array{{unfold.count}});
    locals_[unfold.locals.entries_so_far()] = Value(std::shared_ptr<const Array>(array));
    return recur(array, program_.code[unfold.initial].kind,
                 [&](std::uint32_t position) { return entry(at, position); });
}

std::optional<Value> Machine::unfolded_entry(const Instruction& at) {
    const auto read = at.as<instr::Subscript>();
    const Instruction& source = program_.code[read.array];
    if (source.op != Op::Unfold || at.kind != Value::Kind::Record || read.subscripts.size != 1 ||
        finished_loop_ || program_.rules->self_reading_unfold)
        return std::nullopt;
    const auto unfold = source.as<instr::Unfold>();
    const Value wanted = cell([&] { return Value(integer(program_.list(read.subscripts).front())); });
    if (wanted.missing() || wanted.integer() < 0 || wanted.integer() >= unfold.count) return std::nullopt;
    // Where values are whole or absent, a later step that fails takes this one with it.
    const std::uint32_t count = executable_.by_cell ? wanted.integer() + 1 : unfold.count;
    const size_t before = misses_;
    Value found;
    for (std::uint32_t position = 0; position < count && misses_ == before; ++position) {
        poll();
        const Value& state = unfold_step(unfold, position);
        if (position == wanted.integer()) found = state;
    }
    return found;
}

Value Machine::for_loop(const Instruction& at) {
    const auto loop = at.as<instr::For>();
    const auto array = std::make_shared<Array>(Array{{loop.count}});
    Value result{std::shared_ptr<const Array>(array)};
    const Instruction& body = program_.code[loop.body];
    if (body.kind == Value::Kind::Integer) {
        array->element = body.kind;
        sweep_into(loop, *array, array->integers);
        return result;
    }
    if (is_bare_real(program_, loop.body)) {
        sweep_into(loop, *array, array->reals);
        return result;
    }
    if (body.op == Op::Show && body.kind == Value::Kind::Real &&
        body.as<instr::Show>().scale == no_instruction) {
        const auto show = body.as<instr::Show>();
        instr::For unconverted = loop;
        unconverted.body = show.value;
        sweep_into(unconverted, *array, array->reals);
        if (const DisplayUnit* display = fixed_display(show)) array->displays = {display};
        return result;
    }
    ArrayBuilder entries(array, body.kind);
    for (std::uint32_t position = 0; position < loop.count; ++position) {
        const size_t witnessed = witnesses.size();
        const Value next = cell([&] { return entry(at, position); });
        place_witnesses(witnessed, position, next);
        entries.add(next);
    }
    return entries.finish();
}

Value Machine::finish(Value steps) {
    finished_loop_ = std::move(steps);
    return run();
}

Value Machine::scan(const instr::Scan& scan) {
    const size_t before = misses_;
    const Value source = value(scan.source);
    const Value initial = locals_[scan.total] = whole(value(scan.initial));
    if (misses_ != before) return {};
    return recur(std::make_shared<Array>(Array{{source.array().shape.front()}}),
                 program_.code[scan.body].kind, [&](std::uint32_t position) {
                     poll();
                     locals_[scan.item] = whole(whole_or_part(source.array().slice(1, position)));
                     return misses_ == before ? locals_[scan.total] = stepped(scan.body, initial) : Value();
                 });
}

}  // namespace graphcal
