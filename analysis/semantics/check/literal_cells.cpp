#include "analysis/semantics/check/literal_cells.hpp"

#include <algorithm>

#include "analysis/runtime/machine/machine.hpp"
#include "analysis/runtime/values/array_patch.hpp"

namespace graphcal {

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
    rows.open.clear();
    for (const CheckedCell& cell : cells) {
        const Value value = cell.is_literal ? machine.run(cell.value.code) : Value();
        if (cell.is_literal && !value.missing()) {
            values.set(cell.offset, value);
        } else if (rows.open.empty() || rows.open.back() != cell.row) {
            rows.open.push_back(cell.row);
        }
    }
    rows.values = values.finish();
}

Typed emit_over_literal_rows(std::span<const CheckedCell> cells, Emitter& emitter, Type type,
                             const LiteralRows& rows) {
    const Typed literals = emitter.constant(type, Value(rows.values));
    std::vector<const CheckedCell*> open;
    for (const CheckedCell& cell : cells) {
        if (std::ranges::binary_search(rows.open, cell.row)) open.push_back(&cell);
    }
    if (open.empty()) return literals;
    std::ranges::sort(open, {}, &CheckedCell::offset);
    std::vector<InstructionId> entries;
    std::vector<std::uint32_t> offsets;
    for (const CheckedCell* cell : open) {
        entries.push_back(cell->value ? cell->value.code : emitter.lack(type.scalar(), Lack::Mistake).code);
        offsets.push_back(cell->offset);
    }
    return emitter.emit(type, instr::Overlay{literals.code, emitter.list(entries),
                                             append_to(emitter.program.array_shapes, std::move(offsets))});
}

}  // namespace graphcal
