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
bool is_bare_real(const Program& program, std::uint32_t id) {
    const Instruction& at = program.code[id];
    if (at.op == Op::If) return is_bare_real(program, at.b) && is_bare_real(program, at.c);
    return (at.op >= Op::Add && at.op <= Op::UnitScale) ||
           (at.op == Op::Real && program.displays[at.a] == nullptr);
}

}  // namespace

size_t entries_computed_singly() {
    return single_entries;
}

Kernel* Machine::loaded_kernel(const Instruction& loop) {
    if (loop.c < shortest_kernel) return nullptr;
    std::shared_ptr<Kernel>& kernel = kernels_[loop.a];
    if (!kernel) kernel = std::make_shared<Kernel>(program_, loop);
    // A kernel knows nothing of gaps, and one may lie where no entry reads it.
    bool has_gaps = false;
    const auto invariant = [&](Id id) {
        Value read = cell([&] { return value(id); });
        has_gaps = has_gaps || read.gap() != nullptr;
        return read;
    };
    return kernel->usable() && kernel->load(invariant) && !has_gaps ? kernel.get() : nullptr;
}

template <typename T, typename Take, typename Skip>
void Machine::sweep(const Instruction& loop, Take take, Skip skip) {
    constexpr bool of_reals = std::is_same_v<T, double>;
    Kernel* kernel = loaded_kernel(loop);
    std::array<T, Kernel::block_size> singles;
    for (std::uint32_t first = 0; first < loop.c; first += Kernel::block_size) {
        poll();
        const std::uint32_t count = std::min(loop.c - first, Kernel::block_size);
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
            locals_[loop.b] = Value(std::int64_t{first + each});
            const Value entry = cell([&] { return of_reals ? Value(real(loop.a)) : Value(integer(loop.a)); });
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
void Machine::sweep_into(const Instruction& loop, Array& array, std::vector<T>& elements) {
    elements.reserve(loop.c);
    sweep<T>(
        loop, [&](std::span<const T> block) { elements.insert(elements.end(), block.begin(), block.end()); },
        [&](std::uint32_t position, Absence reason) {
            array.gaps.resize(loop.c);
            array.gap = merged(array.gap, reason);
            array.gaps[position] = std::move(reason);
        });
}

std::optional<Value> Machine::reduce_loop(const Instruction& at) {
    const auto function = static_cast<Builtin>(at.integer);
    if (at.b != 1 || !Reduction::folds(function)) return std::nullopt;
    const Instruction& source = program_.code[program_.lists[at.a]];
    if (source.op != Op::For || program_.code[source.a].kind != Value::Kind::Real) return std::nullopt;
    Reduction reduction(function, *program_.rules);
    const size_t before = misses_;
    sweep<double>(
        source, [&](std::span<const double> block) { reduction.add(block); },
        [&](std::uint32_t /*position*/, const Absence& reason) { miss(reason); });
    return misses_ == before ? reduction.result() : Value();
}

Value Machine::entry(const Instruction& loop, std::uint32_t position) {
    poll();
    if (loop.op == Op::For) {
        locals_[loop.b] = Value(std::int64_t{position});
        return value(loop.a);
    }
    locals_[loop.b + 1] = Value(std::int64_t{position} - 1);
    locals_[loop.b + 2] = Value(std::int64_t{position});
    if (position == 0) return locals_[loop.b] = locals_[loop.b + 4] = whole(value(program_.lists[loop.a]));
    return locals_[loop.b] = stepped(program_.lists[loop.a + 1], locals_[loop.b + 4]);
}

Value Machine::stepped(Id body, const Value& initial) {
    const size_t before = misses_;
    Value next = whole(value(body));
    if (misses_ != before || (!program_.rules->initial_unit_wins && next.has_display())) return next;
    return next.shown_like(initial, program_.rules->initial_unit_wins);
}

template <typename Step>
Value Machine::recur(std::shared_ptr<Array> array, Value::Kind entries, Step step) {
    const std::uint32_t count = array->shape.front();
    ArrayBuilder steps(std::move(array), entries);
    std::uint32_t position = 0;
    const Value end = cell([&] {
        for (const size_t before = misses_; position < count; ++position) {
            const Value next = step(position);
            if (misses_ != before) break;
            steps.add(next);
        }
        return Value();
    });
    if (end.missing()) steps.add_missing(end.gap(), count - position);
    return steps.finish();
}

Value Machine::loop(const Instruction& at) {
    const auto array = std::make_shared<Array>(Array{{at.c}});
    Value result{std::shared_ptr<const Array>(array)};
    if (at.op == Op::Unfold) {
        locals_[at.b + 3] = result;
        return recur(array, program_.code[program_.lists[at.a]].kind,
                     [&](std::uint32_t position) { return entry(at, position); });
    }
    const Instruction& body = program_.code[at.a];
    if (body.kind == Value::Kind::Integer) {
        array->element = body.kind;
        sweep_into(at, *array, array->integers);
        return result;
    }
    if (is_bare_real(program_, at.a)) {
        sweep_into(at, *array, array->reals);
        return result;
    }
    if (body.op == Op::Show && body.kind == Value::Kind::Real && body.c == 0) {
        Instruction unconverted = at;
        unconverted.a = body.a;
        sweep_into(unconverted, *array, array->reals);
        if (const DisplayUnit* display = fixed_display(body)) array->displays = {display};
        return result;
    }
    ArrayBuilder entries(array, body.kind);
    for (std::uint32_t position = 0; position < at.c; ++position)
        entries.add(cell([&] { return entry(at, position); }));
    return entries.finish();
}

Value Machine::finish(Value steps) {
    finished_loop_ = std::move(steps);
    return run();
}

Value Machine::scan(const Instruction& at) {
    const size_t before = misses_;
    const Value source = value(program_.lists[at.a]);
    const Value initial = locals_[at.b] = whole(value(program_.lists[at.a + 1]));
    if (misses_ != before) return {};
    const Id body = program_.lists[at.a + 2];
    return recur(std::make_shared<Array>(Array{{source.array().shape.front()}}), program_.code[body].kind,
                 [&](std::uint32_t position) {
                     poll();
                     locals_[at.b + 1] = whole(whole_or_part(source.array().slice(1, position)));
                     return misses_ == before ? locals_[at.b] = stepped(body, initial) : Value();
                 });
}

}  // namespace graphcal
