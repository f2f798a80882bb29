#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <unordered_map>
#include <utility>

#include "analysis/runtime/program/program.hpp"
#include "analysis/semantics/check/body.hpp"

namespace graphcal {

/// A checked expression: its type, and the instruction that computes it.
struct Typed {
    Type type;
    InstructionId code;
    /// For a positional loop variable plus a constant, one past the largest value that it takes.
    std::int64_t limit = 0;

    explicit operator bool() const { return static_cast<bool>(type); }
};

/// Builds a program, and the list of what it reads and calls.
class Emitter {
public:
    /// While one lives, what is emitted counts as run this many times more often.
    class Loop {
    public:
        Loop(Emitter& emitter, std::uint32_t count) : emitter_(emitter), outer_(emitter.repeats_) {
            emitter.repeats_ *= std::max(count, 1U);
        }
        Loop(const Loop&) = delete;
        ~Loop() { emitter_.repeats_ = outer_; }

    private:
        Emitter& emitter_;
        double outer_;
    };

    explicit Emitter(const struct EditionRules& rules);

    /// `parts` is one of the structs in `instr`. Only a shape that several operations share needs `op`.
    template <typename Parts>
    Typed emit(Type type, const Parts& parts) {
        return emit(type, Parts::op, parts);
    }
    template <typename Parts>
    Typed emit(Type type, Op op, const Parts& parts) {
        return append(type, Instruction(op, kind_of(type), parts));
    }

    // The shapes that are common, or that need an entry in one of the program's tables.
    Typed real(Type type, double value, const DisplayUnit* unit = nullptr) {
        return emit(type, instr::Real{value, display(unit)});
    }
    Typed integer(Type type, std::int64_t value) { return emit(type, instr::Integer{value}); }
    Typed local(Type type, LocalId slot) { return emit(type, instr::Local{slot}); }
    Typed unary(Type type, Op op, const Typed& operand) { return emit(type, op, instr::Unary{operand.code}); }
    Typed binary(Type type, Op op, const Typed& left, const Typed& right) {
        return emit(type, op, instr::Binary{left.code, right.code});
    }
    Typed to_real(const Typed& whole) { return unary(Type::quantity(), Op::ToReal, whole); }
    Typed coordinate(Type type, const Typed& key, const std::shared_ptr<const AxisData>& axis);
    Typed construct(Type type, const Constructor* constructor, std::span<const InstructionId> fields);
    Typed field(Type type, const Typed& record, Name name);
    Typed collect(Type type, std::span<const InstructionId> entries, std::vector<std::uint32_t> shape);
    Typed constant(Type type, Value value);
    Typed fail(Type type, const std::string& message) {
        return emit(type, instr::Fail{Lack::Failure, text(message)});
    }
    Typed lack(Type type, Lack cause) { return emit(type, instr::Fail{cause, text("")}); }
    Typed read(Type type, Read read);
    Typed call(Type type, DagCall call, std::span<const InstructionId> arguments);

    // The number, if the value is a literal or has been folded to one.
    std::optional<std::int64_t> constant_integer(const Typed& value) const;
    std::optional<double> constant_real(const Typed& value) const;

    InstructionList list(std::span<const InstructionId> codes);
    std::uint32_t text(const std::string& text);
    std::uint32_t display(const DisplayUnit* display);
    /// The first of `count` consecutive slots.
    LocalId new_locals(std::uint32_t count) {
        return LocalId(std::exchange(program.local_count, program.local_count + count));
    }
    /// Work that no instruction count shows, such as a sum's.
    void charge(double operations) { program.cost += repeats_ * operations; }
    void degrade(Body::Status to) { status = std::max(status, to); }

    Program program;
    std::vector<Read> reads;
    std::vector<DagCall> calls;
    Body::Status status = Body::Status::Ready;
    /// These become the members of Body that have the same names.
    Axis stepped;
    std::vector<Type> compared;

    static Value::Kind kind_of(Type type);

private:
    Typed append(Type type, const Instruction& instruction);

    double repeats_ = 1;
    std::unordered_multimap<const Decl*, std::uint32_t> read_places_;
};

/// Adds an entry to one of a program's tables, and gives its place.
template <typename T>
std::uint32_t append_to(std::vector<T>& table, T entry) {
    table.push_back(std::move(entry));
    return table.size() - 1;
}

/// The place of an entry in one of a program's tables, which gains it if need be.
template <typename T>
std::uint32_t place_in(std::vector<T>& table, const T& entry) {
    const auto found = std::find(table.begin(), table.end(), entry);
    if (found != table.end()) return found - table.begin();
    return append_to(table, entry);
}

}  // namespace graphcal
