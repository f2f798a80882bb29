#pragma once

#include <array>
#include <cstring>
#include <type_traits>

#include "analysis/model/declarations/lowered_decl.hpp"
#include "analysis/runtime/values/value.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {

/// An instruction of one program, and so also the result that it computes.
using InstructionId = Id<struct InstructionTag>;
constexpr InstructionId no_instruction(UINT32_MAX);
/// The slot that holds a variable while a program runs.
using LocalId = Id<struct LocalTag>;

/// A run of Program::lists.
struct InstructionList {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
};

/// The parts of each are the struct of the same name in `instr`, unless a comment names another.
enum class Op : std::uint8_t {
    Real,
    Integer,
    Constant,
    Input,
    Local,
    Sequence,
    Fail,

    // On reals. The first five are instr::Binary.
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    /// instr::Unary
    Negate,
    WholePower,
    RationalPower,
    /// instr::Apply, where the arguments and the result are all reals.
    Math,
    Coordinate,
    /// instr::Unary
    ToReal,
    UnitScale,

    // On integers, Bools and keys: instr::Binary, but instr::Unary for Not.
    AddInt,
    SubtractInt,
    MultiplyInt,
    DivideInt,
    Remainder,
    PowerInt,
    DivideFloor,
    DivideCeil,
    Not,
    And,
    Or,

    // instr::Compare
    CompareReal,
    CompareInt,
    CompareValue,

    Within,
    Shift,
    /// instr::Binary: the seconds from the right instant to the left.
    Elapsed,
    ComplexArithmetic,
    /// instr::Apply
    Function,
    Plugin,
    Show,
    Bounds,

    If,
    MatchKey,
    MatchRecord,
    Construct,
    Field,

    Collect,
    Overlay,
    For,
    Subscript,
    Scan,
    Unfold,
    Call,
};

/// It gives a real that has no display unit.
constexpr bool is_bare_arithmetic(Op op) {
    return op >= Op::Add && op <= Op::UnitScale;
}

/// Why a part of a formula has no result.
enum class Lack : std::uint8_t { Failure, Hole, Plugin, Mistake };

/// The parts of each shape of instruction. A shape that only one operation has names that operation.
namespace instr {

struct Real {
    static constexpr Op op = Op::Real;
    double value;
    /// In Program::displays.
    std::uint32_t display;
};

struct Integer {
    static constexpr Op op = Op::Integer;
    std::int64_t value;
};

struct Constant {
    static constexpr Op op = Op::Constant;
    /// In Program::constants.
    std::uint32_t index;
};

/// One of the values that the program is run with.
struct Input {
    static constexpr Op op = Op::Input;
    std::uint32_t index;
};

struct Local {
    static constexpr Op op = Op::Local;
    LocalId slot;
};

/// Stores the result of each step but the last in `slot`, and gives that of the last.
struct Sequence {
    static constexpr Op op = Op::Sequence;
    InstructionList steps;
    LocalId slot;
};

/// Has no result.
struct Fail {
    static constexpr Op op = Op::Fail;
    Lack cause;
    /// In Program::texts.
    std::uint32_t message;
};

struct Unary {
    InstructionId operand;
};

struct Binary {
    InstructionId left;
    InstructionId right;
};

struct WholePower {
    static constexpr Op op = Op::WholePower;
    InstructionId base;
    std::int32_t exponent;
};

struct RationalPower {
    static constexpr Op op = Op::RationalPower;
    InstructionId base;
    std::int32_t numerator;
    std::int32_t denominator;
};

/// A call of a built-in function.
struct Apply {
    Builtin function;
    InstructionList arguments;
    /// What the function needs to know of its types: a calendar function's TimeScale, a key function's
    /// place in Program::axes, or the number of operations that a matrix function takes.
    std::uint32_t detail;
};

/// The coordinate at a key.
struct Coordinate {
    static constexpr Op op = Op::Coordinate;
    InstructionId key;
    /// In Program::axes.
    std::uint32_t axis;
};

/// Gives `scale`, and fails unless that is positive.
struct UnitScale {
    static constexpr Op op = Op::UnitScale;
    InstructionId scale;
    /// In Program::texts.
    std::uint32_t unit_name;
};

struct Compare {
    static constexpr std::uint32_t no_witness = UINT32_MAX;

    InstructionId left;
    InstructionId right;
    Operator relation;
    /// If an assertion shows the two sides when this is false: the place of their type in Body::compared.
    std::uint32_t witness = no_witness;
};

/// `actual ~= expected +/- margin`
struct Within {
    static constexpr Op op = Op::Within;
    InstructionId actual;
    InstructionId expected;
    InstructionId margin;
    bool is_percentage;
};

/// An instant plus or minus a duration.
struct Shift {
    static constexpr Op op = Op::Shift;
    InstructionId instant;
    Operator direction;
    InstructionId seconds;
};

/// Either side may be real.
struct ComplexArithmetic {
    static constexpr Op op = Op::ComplexArithmetic;
    InstructionId left;
    Operator operation;
    InstructionId right;
};

/// A call of a plugin's function.
struct Plugin {
    static constexpr Op op = Op::Plugin;
    static constexpr std::uint32_t built_in = UINT32_MAX;

    /// In Program::texts. That of a module's function has its alias before it.
    std::uint32_t name;
    InstructionList arguments;
    /// In Program::constructors, where it is null unless the result is a record.
    std::uint32_t result_constructor;
    /// In Program::plugins.
    std::uint32_t function = built_in;
};

/// Gives a value the unit or time zone that it is shown in.
struct Show {
    static constexpr Op op = Op::Show;
    InstructionId value;
    /// In Program::displays, whose first is none.
    std::uint32_t display = 0;
    /// The part of the unit's scale that is only known at run time, if there is one.
    InstructionId scale = no_instruction;
};

/// Gives `value`, and fails if that lies outside its bounds.
struct Bounds {
    static constexpr Op op = Op::Bounds;
    InstructionId value;
    InstructionId minimum = no_instruction;
    InstructionId maximum = no_instruction;
    /// In Program::texts: what a failure calls the value.
    std::uint32_t subject = 0;
};

struct If {
    static constexpr Op op = Op::If;
    InstructionId condition;
    InstructionId then;
    InstructionId otherwise;
};

struct MatchKey {
    static constexpr Op op = Op::MatchKey;
    InstructionId key;
    /// One for each label, in the order of the index.
    InstructionList arms;
};

struct MatchRecord {
    static constexpr Op op = Op::MatchRecord;
    InstructionId record;
    /// Where the arms find the record.
    LocalId slot;
    InstructionList arms;
    /// The arms' constructors stand in Program::constructors from here on, in the same order.
    std::uint32_t first_constructor;
};

struct Construct {
    static constexpr Op op = Op::Construct;
    /// In Program::constructors.
    std::uint32_t constructor;
    InstructionList fields;
};

struct Field {
    static constexpr Op op = Op::Field;
    InstructionId record;
    /// In Program::names.
    std::uint32_t name;
};

/// An array whose entries are each written out.
struct Collect {
    static constexpr Op op = Op::Collect;
    InstructionList entries;
    /// In Program::array_shapes.
    std::uint32_t shape;
};

/// An array with some of its cells replaced.
struct Overlay {
    static constexpr Op op = Op::Overlay;
    static constexpr std::uint32_t most_written = 256;

    InstructionId array;
    InstructionList cells;
    /// In Program::array_shapes: the offset of each of those, in ascending order.
    std::uint32_t offsets;
    /// In Program::constants: the array's first cells, each in the unit that it is written in, which a
    /// negative number does not keep. They are only for choosing the unit in which to show the array.
    std::uint32_t written;
};

/// An array of the results of `body`, with `key` at each position below `count`.
struct For {
    static constexpr Op op = Op::For;
    LocalId key;
    std::uint32_t count;
    InstructionId body;
};

struct Subscript {
    static constexpr Op op = Op::Subscript;
    InstructionId array;
    InstructionList subscripts;
};

struct Scan {
    static constexpr Op op = Op::Scan;
    InstructionId source;
    InstructionId initial;
    LocalId total;
    LocalId item;
    InstructionId body;
};

/// An array of `count` entries: first `initial`, and then each computed by `body` from the one before.
struct Unfold {
    /// Its variables, which have consecutive slots.
    struct Locals {
        static constexpr std::uint32_t count = 5;
        LocalId first;

        LocalId previous_value() const { return first; }
        LocalId previous_key() const { return LocalId(first.index() + 1); }
        LocalId key() const { return LocalId(first.index() + 2); }
        LocalId entries_so_far() const { return LocalId(first.index() + 3); }
        LocalId initial_value() const { return LocalId(first.index() + 4); }
    };

    static constexpr Op op = Op::Unfold;
    InstructionId initial;
    Locals locals;
    std::uint32_t count;
    InstructionId body;
};

/// A call of a dag.
struct Call {
    static constexpr Op op = Op::Call;
    /// In Executable::callees.
    std::uint32_t callee;
    InstructionList arguments;
};

}  // namespace instr

/// An operation on the results of others, which come before it in the program.
///
/// It holds its parts as bytes, because a union or a variant of the shapes would be a third larger.
class Instruction {
public:
    template <typename Parts>
    Instruction(Op op, Value::Kind kind, const Parts& parts) : op(op), kind(kind) {
        static_assert(std::is_trivially_copyable_v<Parts> && sizeof(Parts) <= sizeof(parts_));
        std::memcpy(parts_.data(), &parts, sizeof(Parts));
    }

    /// `Parts` must be the shape that goes with `op`.
    template <typename Parts>
    Parts as() const {
        Parts parts;
        std::memcpy(static_cast<void*>(&parts), parts_.data(), sizeof(Parts));
        return parts;
    }

    Op op;
    /// The kind of its result.
    Value::Kind kind;

private:
    alignas(std::uint32_t) std::array<std::byte, 20> parts_{};
};
static_assert(sizeof(Instruction) == 24);

/// The base of any of the three kinds of power.
inline InstructionId base_of(const Instruction& power) {
    return power.op == Op::Power        ? power.as<instr::Binary>().left
           : power.op == Op::WholePower ? power.as<instr::WholePower>().base
                                        : power.as<instr::RationalPower>().base;
}

}  // namespace graphcal
