// What becomes of the units in which a formula's inputs are written.

#pragma once

#include <span>
#include <vector>

#include "analysis/eval/units/unit_product.hpp"
#include "analysis/runtime/values/value.hpp"

namespace graphcal {

class Computation;
class Module;
struct Executable;

/// The unit that a value, or each of its cells, has from its inputs. It depends on no number but zero.
struct UnitTrace {
    /// Where two units meet, as in a sum, the source that is listed last wins.
    enum class Source : std::uint8_t { None, Arithmetic, Zero, Literal, Input, Conversion };

    Source source = Source::None;
    /// After a step that cannot be followed, it has the wrong dimension.
    UnitProduct unit;
    const DeclaredDimension* declared = nullptr;
    /// A record's fields, a plot's parts or an assertion's comparisons.
    std::vector<Name> field_names;
    std::vector<UnitTrace> fields;

    /// Of a unit that `module` writes; `display` may be null.
    static UnitTrace of(const DisplayUnit* display, Source source, Module& module);

    UnitTrace field(Name name) const;
    /// Of a sum of the two, or of a choice between them.
    UnitTrace joined(const UnitTrace& other) const;
    UnitTrace times(const UnitTrace& other, Rational exponent = {}) const;
    /// As the trace of a value of that dimension, without a unit that is wrong for it. If `as` is null, it
    /// stays what it was declared as.
    UnitTrace held_to(Dimension dimension, const DeclaredDimension* as, Module& module) const;

    friend bool operator==(const UnitTrace&, const UnitTrace&) = default;
};

/// The name under which a trace holds a record's field, or one of the comparisons of an assertion.
Name traced_name(const Constructor& constructor, size_t field);
Name traced_name(size_t comparison);

/// The first cells of a large table stand for all of it.
inline constexpr size_t most_sampled = 256;
std::vector<Value> sampled_cells(std::span<const Value> values);
/// The unit that most of the cells have; of several, the first. Null if none has any.
const DisplayUnit* commonest_display(std::span<const Value> cells);

/// Given those of its inputs (formula_trace.cpp).
UnitTrace trace_of(const Executable& formula, const std::vector<UnitTrace>& inputs);
/// Memoised, and tracked. It evaluates nothing (trace_memo.cpp).
const UnitTrace& trace_of(Computation& computation);

}  // namespace graphcal
