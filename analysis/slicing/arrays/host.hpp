// How a program that embeds the console gives it variables, objects and units.
// Every function here may throw an `Error`, which ends the statement and reaches the user.

#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/slicing/arrays/selector.hpp"
#include "analysis/slicing/syntax/model_names.hpp"

namespace graphcal::slicing {

enum class Brackets { parentheses, braces };

/// A call of a function. Operators are calls too, under MATLAB's names: `a .* b` is `times(a, b)`.
struct Call {
    std::string_view name;
    std::span<const Value> arguments;
    /// How many values the caller needs. It is 0 for a call that is a whole statement.
    std::size_t outputs = 1;
};

/// `x(subscripts) = value` or `x{subscripts} = value`.
struct Store {
    Brackets brackets;
    Subscripts subscripts;
    const Value& value;
};

/// A host's own kind of value. Objects are immutable, so they copy as arrays do.
///
/// To index itself, an object calls `select(shape(), subscripts, {.find_label = ...})`, and hands the
/// result to `gather` or `scatter`. `Selector::positions` tells which labels survive on each axis, and
/// `Selection::positions` which elements are covered.
class Object {
public:
    virtual ~Object() = default;

    virtual std::string class_name() const = 0;
    /// Answers `end`, `size`, `numel`, `ndims`, `length` and `isempty`.
    virtual Shape shape() const = 0;
    /// `x(subscripts)` and `x{subscripts}`.
    virtual Value subsref(Brackets brackets, Subscripts subscripts) const = 0;
    /// The object as it is after a store. The console calls this for its own variables, such as a copy
    /// of a host's; a store into a host's variable goes to `Host::store` instead.
    virtual Value subsasgn(const Store& store) const = 0;
    /// Runs a built-in function or operator that has this object among its arguments, or declines.
    /// Each object among them is asked in turn; `call_builtin` does the same on bare arrays. An object used
    /// as a subscript is asked for `subsindex` (numbers from 1, or a mask), and by `&&` and `||` for
    /// `logical`.
    virtual std::optional<Values> call(const Call& call) const = 0;
    /// The lines printed under the object's name, each ending in a newline. See `format_grid`.
    virtual std::string display() const = 0;
    /// The bare array that stands for the object in JSON and CSV.
    virtual Value plain() const = 0;
};

/// The base class is the host with no variables and no units.
class Host {
public:
    virtual ~Host() = default;

    /// Asked of every name in a statement, so it should compute nothing. A name may contain dots.
    virtual bool has_variable(const std::string& name) const;
    /// For completion.
    virtual std::vector<std::string> variable_names() const;
    /// Called each time a statement reads the variable: the console keeps no copy.
    virtual Value load(const std::string& name);
    /// `name = value`. The default refuses.
    virtual void assign(const std::string& name, const Value& value);
    /// A store into part of a variable. The default applies it to a copy, and calls `assign`.
    virtual void store(const std::string& name, const Store& store);

    /// Whether a word after a number is a unit. The parser joins units with `*`, `/`, `^` and parentheses.
    virtual bool is_unit(const std::string& name) const;
    /// The value of `3.0 km/s`, given 3.0 and "km/s".
    virtual Value quantity(double number, const std::string& unit);

    /// Null unless the host is a model, whose own spelling statements may then use.
    virtual const ModelNames* model_names() const;
    /// Runs a function that is neither the console's nor the user's, or declines. A bare name is a call too.
    virtual std::optional<Values> call(const Call& call);
};

}  // namespace graphcal::slicing
