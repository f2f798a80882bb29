#pragma once

#include <array>
#include <optional>
#include <vector>

#include "analysis/types/dimension.hpp"
#include "analysis/types/polynomial.hpp"

namespace graphcal {

enum class TimeScale : std::uint8_t { UTC, TAI, TT, TDB, ET, GPST, GST, BDT, QZSST };
inline constexpr std::array<std::string_view, 9> time_scale_names{"UTC",  "TAI", "TT",  "TDB",  "ET",
                                                                  "GPST", "GST", "BDT", "QZSST"};
std::optional<TimeScale> time_scale_named(std::string_view name);

/// A declared index, a generic one, or a number of positions.
struct Axis {
    /// The index, or the declaration whose generic parameter it is; null for a positional axis.
    Decl* decl = nullptr;
    Name name;
    bool generic = false;
    const Polynomial* size = nullptr;

    static Axis positional(Polynomial size);
    explicit operator bool() const { return decl != nullptr || size != nullptr; }

    friend auto operator<=>(const Axis&, const Axis&) = default;
};

struct TypeData;
struct Substitution;

/// What an include binds, or a type's arguments: interned, and empty by default.
///
/// Dimensions, indexes and types are looked up under one. That is all there is to instances and
/// generics: a declaration is resolved once for each distinct environment.
class Env {
public:
    Env() = default;
    explicit Env(std::vector<Substitution> entries);

    bool empty() const { return entries_ == nullptr; }
    const std::vector<Substitution>& entries() const;
    const Substitution* find(const Decl* decl, Name parameter = {}) const;

    friend auto operator<=>(const Env&, const Env&) = default;

private:
    const std::vector<Substitution>* entries_ = nullptr;
};

enum class TypeKind : std::uint8_t {
    /// The type of a mistake, which has been reported and causes no more.
    Error,
    Quantity,
    Complex,
    Int,
    Bool,
    Datetime,
    /// A label, position or coordinate of an axis.
    Key,
    /// Any `type` with constructors.
    Record,
    /// A required type or a generic parameter.
    Opaque,
    Indexed,
    /// Only ever a literal.
    String,
};

/// An interned type. The default is the error type.
class Type {
public:
    Type() = default;
    static Type quantity(Dimension dimension = {});
    static Type complex(Dimension dimension);
    static Type integer();
    static Type boolean();
    static Type string();
    static Type datetime(TimeScale scale);
    static Type key(Axis axis);
    static Type record(Decl* decl, Name name, Env env);
    static Type opaque(Decl* decl, Name name);
    /// An error if either part is.
    static Type indexed(Axis axis, Type element);

    explicit operator bool() const { return data_ != nullptr; }
    const TypeData* operator->() const;
    bool is(TypeKind kind) const;
    /// Without any of its axes.
    Type scalar() const;
    /// From the outermost in.
    std::vector<Axis> axes() const;
    /// The same axes around another element.
    Type with_scalar(Type element) const;

    friend auto operator<=>(const Type&, const Type&) = default;

private:
    explicit Type(const TypeData& data);

    const TypeData* data_ = nullptr;
};

struct TypeData {
    TypeKind kind = TypeKind::Error;
    Dimension dimension;
    TimeScale scale = TimeScale::UTC;
    /// Of a key, or the outermost of an indexed type.
    Axis axis;
    Type element;
    Decl* decl = nullptr;
    Name name;
    Env env;

    friend auto operator<=>(const TypeData&, const TypeData&) = default;
};

struct Substitution {
    Decl* decl = nullptr;
    /// Set for a generic parameter of `decl`.
    Name parameter;
    /// A dimension stands as its quantity, an index or a size as its key.
    Type type;

    friend auto operator<=>(const Substitution&, const Substitution&) = default;
};

inline const TypeData* Type::operator->() const {
    static const TypeData error;
    return data_ != nullptr ? data_ : &error;
}

inline bool Type::is(TypeKind kind) const {
    return (data_ != nullptr ? data_->kind : TypeKind::Error) == kind;
}

inline bool takes_unit(Type type) {
    return type.is(TypeKind::Quantity) || type.is(TypeKind::Complex);
}

}  // namespace graphcal
