#include "analysis/semantics/check/literal_cells.hpp"

#include <algorithm>

#include "analysis/runtime/machine/machine.hpp"
#include "analysis/runtime/values/array_patch.hpp"

namespace graphcal {

namespace {

// With the units that its numbers are written in, and without their signs. Absent if that takes arithmetic.
std::optional<Value> as_written(const Program& program, InstructionId id) {
    const Instruction& at = program.code[id];
    switch (at.op) {
        case Op::Real:
            return Value(at.as<instr::Real>().value, program.displays[at.as<instr::Real>().display]);
        case Op::Negate: return as_written(program, at.as<instr::Unary>().operand);
        case Op::Bounds: return as_written(program, at.as<instr::Bounds>().value);
        case Op::Constant: return program.constants[at.as<instr::Constant>().index];
        case Op::Construct: {
            Record record{program.constructors[at.as<instr::Construct>().constructor]};
            for (const InstructionId field : program.list(at.as<instr::Construct>().fields)) {
                std::optional<Value> part = as_written(program, field);
                if (!part) return std::nullopt;
                record.fields.push_back(std::move(*part));
            }
            return Value(std::make_shared<const Record>(std::move(record)));
        }
        default:
            return at.kind == Value::Kind::Integer ? std::optional(Value(std::int64_t{0})) : std::nullopt;
    }
}

}  // namespace

bool builds_only_literals(const Program& program, InstructionId first) {
    return std::all_of(program.code.begin() + first.index(), program.code.end(), [](const Instruction& each) {
        return each.op == Op::Real || each.op == Op::Integer || each.op == Op::Constant ||
               each.op == Op::Construct || each.op == Op::Show || each.op == Op::Bounds ||
               (each.op >= Op::Add && each.op <= Op::Negate) || each.op == Op::SubtractInt ||
               each.op == Op::ToReal;
    });
}

void keep_literal_rows(std::span<const CheckedCell> cells, Emitter& emitter, const Array& empty,
                       LiteralRows& rows) {
    const Executable executable{.program = {std::shared_ptr<void>(), &emitter.program}, .by_cell = true};
    const std::atomic never(false);
    Machine machine(executable, {}, never);
    ArrayPatch values(rows.values ? *rows.values : empty);
    constexpr std::uint32_t most_written = instr::Overlay::most_written;
    const auto written =
        std::make_shared<Array>(rows.written ? *rows.written : Array{.element = Value::Kind::Record});
    rows.open.clear();
    for (const CheckedCell& cell : cells) {
        bool is_literal = cell.is_literal;
        if (cell.offset < most_written) {
            const std::optional<Value> own =
                is_literal ? as_written(emitter.program, cell.value.code) : std::nullopt;
            written->others.resize(std::max<size_t>(written->others.size(), cell.offset + 1));
            written->others[cell.offset] = own.value_or(Value());
            is_literal = own.has_value();
        }
        const Value value = is_literal ? machine.run(cell.value.code) : Value();
        if (is_literal && !value.missing()) {
            values.set(cell.offset, value);
        } else if (rows.open.empty() || rows.open.back() != cell.row) {
            rows.open.push_back(cell.row);
        }
    }
    rows.values = values.finish();
    rows.written = written;
}

Typed emit_over_literal_rows(std::span<const CheckedCell> cells, Emitter& emitter, Type type,
                             const LiteralRows& rows) {
    const Typed literals = emitter.constant(type, Value(rows.values));
    std::vector<const CheckedCell*> open;
    for (const CheckedCell& cell : cells) {
        if (std::ranges::binary_search(rows.open, cell.row)) open.push_back(&cell);
    }

    std::ranges::sort(open, {}, &CheckedCell::offset);
    std::vector<InstructionId> entries;
    std::vector<std::uint32_t> offsets;
    for (const CheckedCell* cell : open) {
        entries.push_back(cell->value ? cell->value.code : emitter.lack(type.scalar(), Lack::Mistake).code);
        offsets.push_back(cell->offset);
    }
    return emitter.emit(type, instr::Overlay{literals.code, emitter.list(entries),
                                             append_to(emitter.program.array_shapes, std::move(offsets)),
                                             append_to(emitter.program.constants, Value(rows.written))});
}

}  // namespace graphcal
