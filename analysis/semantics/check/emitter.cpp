#include "analysis/semantics/check/emitter.hpp"

#include "analysis/model/releases/edition.hpp"

namespace graphcal {
namespace {

Value::Kind kind_of(Type type) {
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

}  // namespace

Emitter::Emitter(const EditionRules& rules) {
    program.rules = &rules;
    program.code.reserve(8);
}

Typed Emitter::emit(Type type, Op op, std::uint32_t a, std::uint32_t b, std::uint32_t c,
                    std::int64_t integer) {
    program.code.push_back({op, kind_of(type), a, b, c, integer});
    program.cost += repeats_;
    return {type, static_cast<std::uint32_t>(program.code.size() - 1)};
}

Typed Emitter::emit_list(Type type, Op op, std::span<const std::uint32_t> codes, std::uint32_t c,
                         std::int64_t integer) {
    return emit(type, op, list(codes), codes.size(), c, integer);
}

Typed Emitter::real(Type type, double value, const DisplayUnit* shown) {
    return emit(type, Op::Real, display(shown), 0, 0, std::bit_cast<std::int64_t>(value));
}

Typed Emitter::constant(Type type, Value value) {
    program.constants.push_back(std::move(value));
    return emit(type, Op::Constant, program.constants.size() - 1);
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
        if (merge(place)) return emit(type, Op::Input, place);
    }
    if (reads.size() >= searched) {
        const auto [first, last] = read_places_.equal_range(read.decl);
        for (auto each = first; each != last; ++each) {
            if (merge(each->second)) return emit(type, Op::Input, each->second);
        }
        read_places_.emplace(read.decl, reads.size());
    }
    reads.push_back(std::move(read));
    return emit(type, Op::Input, reads.size() - 1);
}

Typed Emitter::call(Type type, DagCall call, std::span<const std::uint32_t> arguments) {
    calls.push_back(std::move(call));
    program.call_counts.push_back(repeats_);
    return emit_list(type, Op::Call, arguments, calls.size() - 1);
}

std::optional<std::int64_t> Emitter::constant_integer(const Typed& value) const {
    if (!value || program.code[value.code].op != Op::Integer) return std::nullopt;
    return program.code[value.code].integer;
}

std::uint32_t Emitter::list(std::span<const std::uint32_t> codes) {
    program.lists.insert(program.lists.end(), codes.begin(), codes.end());
    return program.lists.size() - codes.size();
}

std::uint32_t Emitter::text(const std::string& text) {
    return place_in(program.texts, text);
}

std::uint32_t Emitter::display(const DisplayUnit* display) {
    return place_in(program.displays, display);
}

}  // namespace graphcal
