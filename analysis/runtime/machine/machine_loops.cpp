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
    return kernel->usable() && kernel->load([this](Id id) { return value(id); }) ? kernel.get() : nullptr;
}

template <typename T, typename Take>
void Machine::sweep(const Instruction& loop, Take take) {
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
            if constexpr (of_reals) {
                singles[each] = real(loop.a);
            } else {
                singles[each] = integer(loop.a);
            }
        }
        take(std::span<const T>(singles).first(count));
    }
}

template <typename T>
void Machine::sweep_into(const Instruction& loop, std::vector<T>& elements) {
    elements.reserve(loop.c);
    sweep<T>(loop,
             [&](std::span<const T> block) { elements.insert(elements.end(), block.begin(), block.end()); });
}

std::optional<Value> Machine::reduce_loop(const Instruction& at) {
    const auto function = static_cast<Builtin>(at.integer);
    if (at.b != 1 || !Reduction::folds(function)) return std::nullopt;
    const Instruction& source = program_.code[program_.lists[at.a]];
    if (source.op != Op::For || program_.code[source.a].kind != Value::Kind::Real) return std::nullopt;
    Reduction reduction(function, *program_.rules);
    sweep<double>(source, [&](std::span<const double> block) { reduction.add(block); });
    return reduction.result();
}

Value Machine::entry(const Instruction& loop, std::uint32_t position) {
    poll();
    if (loop.op == Op::For) {
        locals_[loop.b] = Value(std::int64_t{position});
        return value(loop.a);
    }
    locals_[loop.b + 1] = Value(std::int64_t{position} - 1);
    locals_[loop.b + 2] = Value(std::int64_t{position});
    if (position == 0) return locals_[loop.b] = locals_[loop.b + 4] = value(program_.lists[loop.a]);
    return locals_[loop.b] = value(program_.lists[loop.a + 1])
                                 .shown_like(locals_[loop.b + 4], program_.rules->initial_unit_wins);
}

Value Machine::loop(const Instruction& at) {
    const auto array = std::make_shared<Array>(Array{{at.c}});
    Value result{std::shared_ptr<const Array>(array)};
    if (at.op == Op::Unfold) {
        locals_[at.b + 3] = result;
    } else if (const Instruction& body = program_.code[at.a]; body.kind == Value::Kind::Integer) {
        array->element = body.kind;
        sweep_into(at, array->integers);
        return result;
    } else if (is_bare_real(program_, at.a)) {
        sweep_into(at, array->reals);
        return result;
    } else if (body.op == Op::Show && body.kind == Value::Kind::Real && body.c == 0) {
        Instruction unconverted = at;
        unconverted.a = body.a;
        sweep_into(unconverted, array->reals);
        if (const DisplayUnit* display = fixed_display(body)) array->displays = {display};
        return result;
    }
    for (std::uint32_t position = 0; position < at.c; ++position) array->append(entry(at, position));
    return result;
}

Value Machine::finish(Value steps) {
    finished_loop_ = std::move(steps);
    return run();
}

Value Machine::scan(const Instruction& at) {
    const Value source = value(program_.lists[at.a]);
    const std::uint32_t count = source.array().shape.front();
    Array totals{{count}};
    const Value initial = locals_[at.b] = value(program_.lists[at.a + 1]);
    for (std::uint32_t position = 0; position < count; ++position) {
        poll();
        locals_[at.b + 1] = source.array().slice(1, position);
        totals.append(
            locals_[at.b] =
                value(program_.lists[at.a + 2]).shown_like(initial, program_.rules->initial_unit_wins));
    }
    return Value(std::make_shared<const Array>(std::move(totals)));
}

}  // namespace graphcal
