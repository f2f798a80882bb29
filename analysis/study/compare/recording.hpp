// A model's values in a form that two versions of it can be compared in, although they share no declaration.

#pragma once

#include <complex>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analysis/eval/results.hpp"
#include "analysis/semantics/text/value_text.hpp"

namespace graphcal::compare {

/// Called between steps of long work. It throws to stop that.
using Poll = std::function<void()>;

enum class Role : std::uint8_t { Input, Result, Assertion };

/// A whole value, one cell of it, or one field of a record.
struct Reading {
    /// `Unknown` is unfinished, unbound, or spoilt by an error. `Failed` is a failure while evaluating.
    enum class State : std::uint8_t { Known, Pass, Fail, Failed, Unknown };

    State state = State::Unknown;
    /// What two readings must share to be equal, beside their number: a dimension, a label, a constructor.
    std::string identity;
    /// For people.
    std::string text;
    /// Why it fails, or has no value.
    std::string reason;
    /// Only if it is Known. A detached recording has no type.
    Value value;
    Type type;
    /// In SI units, for a quantity, a complex number or an `Int`.
    std::optional<std::complex<double>> number;
    /// It prints other numbers of this dimension in the same unit. A detached recording has none.
    std::optional<ValuePrinter> printer;
};

/// One value or assertion.
struct Recorded {
    struct Axis {
        std::string name;
        std::shared_ptr<const AxisData> entries;
    };
    struct Part {
        /// What follows the cell's name: nothing for the cell itself, or such as `.flow`.
        std::string path;
        Reading reading;
    };

    /// As `eval` names it.
    std::string name;
    /// The same in every release, and wherever the declaration stands in the text.
    std::string key;
    Role role = Role::Result;
    /// False for the inside of an included module, which `eval` leaves out while it has a value.
    bool listed = true;
    Reading whole;
    std::vector<Axis> axes;
    /// By offset; empty if no cell has a value.
    std::function<std::vector<Part>(size_t)> cell;
    /// Set if every cell is a quantity, an `Int` or a `Bool`, which are compared without reading each.
    std::optional<Value> plain;
};

using Recording = std::vector<Recorded>;

/// These cost nothing for each cell, but are good only until the model changes.
Recorded record(const std::string& name, Computation& computation);
Recording record(File& file, const Poll& poll);

/// Makes it refer to nothing in the model, so that it outlives that, and any thread can read it.
void detach(Recorded& recorded, int significant_digits);

/// `[Radio][Safe]`; empty without axes.
std::string subscript_text(const std::vector<Recorded::Axis>& axes, size_t offset);

}  // namespace graphcal::compare
