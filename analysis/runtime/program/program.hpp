#pragma once

#include <memory>
#include <string>
#include <vector>

#include "analysis/model/releases/edition.hpp"
#include "analysis/runtime/values/value.hpp"

namespace graphcal {

/// Beside each: what `a`, `b` and `c` are. A list is its start in Program::lists and its length.
enum class Op : std::uint8_t {
    /// `real`, in the unit displays[a]
    Real,
    /// `integer`
    Integer,
    /// constants[a]
    Constant,
    /// inputs[a]
    Input,
    /// locals[a]
    Local,
    /// For each of the list (a, b) in turn, locals[c] takes its value; gives the last.
    Sequence,
    /// Has no result, for the Lack b; a failure says texts[a].
    Fail,

    // Reals: a, b.
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Negate,
    /// a to the power `integer`
    WholePower,
    /// a to the power b / c, both numbers
    RationalPower,
    /// The Builtin `integer`, of the list (a, b).
    Math,
    /// The coordinate of the key a on axes[b].
    Coordinate,
    ToReal,
    /// a, which must be a positive scale of the unit texts[b].
    UnitScale,

    // Integers, Bools and keys: a, b.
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
    /// a and b by the Operator c; if it is false, an `integer` of n + 1 records a witness of comparison n.
    CompareReal,
    CompareInt,
    CompareValue,
    /// a is within c of b; `integer` is true for a percentage.
    Within,

    /// The instant a, later by b seconds times `integer`.
    Shift,
    /// The seconds from the instant b to a.
    Elapsed,
    /// The Operator c on complex numbers, either of which may be real.
    ComplexArithmetic,
    /// The Builtin `integer`, of the list (a, b), with the extra number c.
    Function,
    /// The function named texts[c] of the built-in plugin, of the list (a, b).
    Plugin,
    /// a in displays[b]; if c is not zero, the scale is multiplied by instruction c - 1.
    Show,
    /// a, held against the bounds in the list (b, 2), where `absent` is none; texts[c] names it.
    Bounds,

    /// condition, then, else
    If,
    /// Chooses from the list (b, c) by the key a.
    MatchKey,
    /// Keeps the record a in locals[`integer`], and chooses from the list (b, c) of pairs:
    /// a place in `constructors`, and an instruction.
    MatchRecord,
    /// constructors[c], of the list (a, b).
    Construct,
    /// The field names[b] of a.
    Field,

    /// The list (a, b) as an array whose shape is the list (c, `integer`).
    Collect,
    /// The body a for each key in locals[b], of c in all.
    For,
    /// The array a at the list (b, c) of subscripts.
    Subscript,
    /// The list (a, 3) is source, initial and body; locals[b] is the total and locals[b + 1] the item.
    Scan,
    /// The list (a, 2) is initial and body, over c keys. From locals[b] on: the previous value, its
    /// key, the present key, the array so far, and the initial value.
    Unfold,
    /// The routine callees[c], of the list (a, b).
    Call,
};

enum class Lack : std::uint8_t { Failure, Hole, Plugin, Mistake };

/// An operation on the results of others, which come before it in the program.
struct Instruction {
    Op op = Op::Integer;
    /// The kind of its result.
    Value::Kind kind = Value::Kind::Integer;
    std::uint32_t a = 0;
    std::uint32_t b = 0;
    std::uint32_t c = 0;
    std::int64_t integer = 0;

    double real() const { return std::bit_cast<double>(integer); }
};

/// A checked formula, as a tree of typed instructions. It refers to no declaration.
struct Program {
    static constexpr std::uint32_t absent = UINT32_MAX;

    std::vector<Instruction> code;
    std::vector<std::uint32_t> lists;
    std::vector<Value> constants;
    std::vector<const DisplayUnit*> displays{nullptr};
    std::vector<const Constructor*> constructors;
    std::vector<Name> names;
    std::vector<std::string> texts;
    std::vector<std::shared_ptr<const AxisData>> axes;
    std::uint32_t root = 0;
    /// The For or Unfold by which a recurrence steps.
    std::uint32_t loop = absent;
    std::uint32_t local_count = 0;
    /// About how many instructions one run takes, and how often it makes each call.
    double cost = 0;
    std::vector<double> call_counts;
    const EditionRules* rules = &EditionRules::of(Edition::Latest);
};

struct Routine;
class Computation;

/// A program with the dags that it calls.
struct Executable {
    struct Callee {
        std::shared_ptr<const Routine> routine;
        /// Where, among the caller's inputs, those that follow the routine's arguments start.
        std::uint32_t first_input = 0;
        friend bool operator==(const Callee&, const Callee&) = default;
    };

    std::shared_ptr<const Program> program;
    std::vector<Callee> callees;
    /// Whose formula it is. A run only names it in gaps, and never looks at it.
    Computation* computation = nullptr;
    /// What has no result becomes a gap, and the run goes on with the other cells.
    bool by_cell = false;

    double cost() const;
    friend bool operator==(const Executable&, const Executable&) = default;
};

/// Values to compute in order. Its slots are its inputs, and then the result of each step.
struct Routine {
    struct Step {
        Executable executable;
        /// Program::absent for a unit that is only used for display, and is not computed yet.
        std::vector<std::uint32_t> slots;
        /// How many steps, from this one on, are computed together as a recurrence.
        std::uint32_t together = 1;
        std::string name;
        /// It is an assertion, which fails the call where it is false but for these entries.
        bool asserts = false;
        std::vector<std::uint32_t> expected_failures;
        /// It is a unit that is only used for display.
        bool display_only = false;
        /// The routine's output may read it.
        bool feeds_output = false;
    };

    std::uint32_t input_count = 0;
    std::vector<Step> steps;
    std::uint32_t output = 0;
    double cost = 0;
    /// Those of the dag that it lays out.
    std::vector<Computation*> holes;
};

}  // namespace graphcal
