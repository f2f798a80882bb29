// One part of a value: an entry, a field, or a part of those in turn.

#pragma once

#include <span>
#include <vector>

#include "analysis/eval/instance.hpp"

namespace graphcal::study {

/// From the outside in: a position for each axis, and for a record the place of a field.
using Path = std::vector<std::uint32_t>;
using PathView = std::span<const std::uint32_t>;

/// Missing, with the reason, if that part or one around it is.
Value value_at(const Value& whole, PathView path);
/// The error type if it lies in a union whose constructor `whole` does not tell.
Type type_at(Type type, const Value& whole, PathView path);
/// The constructor that a record has, or else the only one that it can have; null if neither tells.
const Variant* variant_of(Type type, const Value& record);
/// A copy with another part there. The arrays and records around that part must not be missing.
Value with_part(const Value& whole, PathView path, const Value& part);

/// A real or an `Int`, or the position of a key.
double number_in(const Value& value);

/// A value or an assertion, or a part of one.
struct Cell {
    Computation* computation = nullptr;
    /// Empty for the whole.
    Path path;

    /// Evaluates it. If it has no value this is missing, and its gap says why.
    Value value() const;
    Type type() const;
    DeclKind kind() const { return computation->decl().head().kind; }

    friend auto operator<=>(const Cell&, const Cell&) = default;
};

}  // namespace graphcal::study
