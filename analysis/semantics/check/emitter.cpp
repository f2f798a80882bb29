#include "analysis/semantics/check/emitter.hpp"

#include "analysis/model/releases/edition.hpp"

namespace graphcal {

Value::Kind Emitter::kind_of(Type type) {
    switch (type->kind) {
        case TypeKind::Quantity: return Value::Kind::Real;
        case TypeKind::Complex: return Value::Kind::Complex;
        case TypeKind::Datetime: return Value::Kind::Instant;
        case TypeKind::Record:
        case TypeKind::Opaque: return Value::Kind::Record;
        case TypeKind::Indexed: return Value::Kind::Array;
        default: return Value::Kind::Integer;
    }
}

Emitter::Emitter(const EditionRules& rules) {
    program.rules = &rules;
    program.code.reserve(8);
}

Typed Emitter::append(Type type, const Instruction& instruction) {
    program.code.push_back(instruction);
    program.cost += repeats_;
    return {type, program.code.last_id()};
}

Typed Emitter::coordinate(Type type, const Typed& key, const std::shared_ptr<const AxisData>& axis) {
    return emit(type, instr::Coordinate{key.code, place_in(program.axes, axis)});
}

Typed Emitter::construct(Type type, const Constructor* constructor, std::span<const InstructionId> fields) {
    return emit(type, instr::Construct{place_in(program.constructors, constructor), list(fields)});
}

Typed Emitter::field(Type type, const Typed& record, Name name) {
    return emit(type, instr::Field{record.code, place_in(program.names, name)});
}

Typed Emitter::collect(Type type, std::span<const InstructionId> entries, std::vector<std::uint32_t> shape) {
    return emit(type, instr::Collect{list(entries), append_to(program.array_shapes, std::move(shape))});
}

Typed Emitter::constant(Type type, Value value) {
    return emit(type, instr::Constant{append_to(program.constants, std::move(value))});
}

Typed Emitter::read(Type type, Read read) {
    // Searching is quicker than hashing until a formula reads very many values.
    constexpr size_t searched = 16;
    const auto merge = [&](std::uint32_t place) {
        Read& known = reads[place];
        if (known.decl != read.decl || known.route != read.route) return false;
        known.lag = std::max(known.lag, read.lag);
        known.display_only = known.display_only && read.display_only;
        return true;
    };
    for (std::uint32_t place = 0; place < std::min(reads.size(), searched); ++place) {
        if (merge(place)) return emit(type, instr::Input{place});
    }
    if (reads.size() >= searched) {
        const auto [first, last] = read_places_.equal_range(read.decl);
        for (auto each = first; each != last; ++each) {
            if (merge(each->second)) return emit(type, instr::Input{each->second});
        }
        read_places_.emplace(read.decl, reads.size());
    }
    return emit(type, instr::Input{append_to(reads, std::move(read))});
}

Typed Emitter::call(Type type, DagCall call, std::span<const InstructionId> arguments) {
    program.call_counts.push_back(repeats_);
    return emit(type, instr::Call{append_to(calls, std::move(call)), list(arguments)});
}

std::optional<std::int64_t> Emitter::constant_integer(const Typed& value) const {
    if (!value || program.code[value.code].op != Op::Integer) return std::nullopt;
    return program.code[value.code].as<instr::Integer>().value;
}

std::optional<double> Emitter::constant_real(const Typed& value) const {
    if (!value || program.code[value.code].op != Op::Real) return std::nullopt;
    return program.code[value.code].as<instr::Real>().value;
}

InstructionList Emitter::list(std::span<const InstructionId> codes) {
    const InstructionList members{static_cast<std::uint32_t>(program.lists.size()),
                                  static_cast<std::uint32_t>(codes.size())};
    program.lists.insert(program.lists.end(), codes.begin(), codes.end());
    return members;
}

std::uint32_t Emitter::text(const std::string& text) {
    return place_in(program.texts, text);
}

std::uint32_t Emitter::display(const DisplayUnit* display) {
    return place_in(program.displays, display);
}

}  // namespace graphcal
