#pragma once

#include <memory>
#include <vector>

#include "analysis/runtime/values/value.hpp"
#include "analysis/semantics/names/symbol.hpp"

namespace graphcal {

class PluginModule;

enum class Sort : std::uint8_t { Dimension, Index, Nat, Type };

struct GenericParameter {
    Name name;
    Sort sort = Sort::Type;
    bool has_default = false;

    friend bool operator==(const GenericParameter&, const GenericParameter&) = default;
};

/// A constructor with the types of its fields, or a plugin's function with those of its parameters.
struct Variant {
    const Constructor* constructor = nullptr;
    std::vector<Type> fields;
    bool bounded = false;

    friend bool operator==(const Variant&, const Variant&) = default;
};

/// All that others may know of a declaration: bodies are checked against these alone.
struct Signature {
    /// False if a mistake, already reported, leaves it without meaning.
    bool valid = false;
    /// A value's or a binding's type, a function's result, or the dimension of a dimension, a unit or a
    /// range, as a quantity. An assertion has none; see Body.
    Type type;
    /// A value whose type has bounds.
    bool bounded = false;

    /// A unit's size in SI units; zero if that is only known at run time.
    double scale = 0;
    /// An index's entries.
    std::shared_ptr<const AxisData> axis;
    std::vector<GenericParameter> generics;
    std::vector<Variant> variants;
    /// What an import or include names.
    Module* target = nullptr;
    /// What an `import plugin` names, if that is a file which the lockfile allows. It may be faulty.
    std::shared_ptr<const PluginModule> plugin;

    SideOutputs side_outputs;

    const Variant* variant(Name name) const;
    /// Compares every member but `side_outputs`.
    friend bool operator==(const Signature& a, const Signature& b);
};

Signature define(Decl& decl, Env env);

/// The type of a field, or the error type if `record` has no such constructor or field.
Type field_type(Type record, const Constructor& constructor, size_t field);
Type field_type(Type record, Name constructor, Name field);

/// The entries of any axis; null if it is broken, and of size zero if it is not bound yet.
std::shared_ptr<const AxisData> axis_data(Axis axis);

}  // namespace graphcal
