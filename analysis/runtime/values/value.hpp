#pragma once

#include <bit>
#include <complex>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "analysis/model/declarations/name.hpp"
#include "analysis/runtime/values/axis_data.hpp"

namespace graphcal {

/// The unit or time zone in which a value is shown. Interned; it never affects a result.
struct DisplayUnit {
    std::string label;
    /// SI units in one of this unit; zero for a time zone.
    double scale = 0;

    friend auto operator<=>(const DisplayUnit&, const DisplayUnit&) = default;
};

/// A time as the clock of its own scale shows it, counted from 1970-01-01T00:00:00.
struct Instant {
    std::int64_t seconds = 0;
    std::int64_t nanoseconds = 0;

    friend auto operator<=>(const Instant&, const Instant&) = default;
};

/// Interned.
struct Constructor {
    Name name;
    std::vector<Name> fields;

    friend auto operator<=>(const Constructor&, const Constructor&) = default;
};

/// Empty if no real has just that value.
std::optional<double> exact_real(std::int64_t integer);

struct Record;
struct Array;
struct Outcome;

/// Why a value, or one cell of it, has no result. Cells that lack theirs for one reason share one.
using Absence = std::shared_ptr<const Outcome>;

/// A value without its type, which says how to read it. Immutable, cheap to copy, and safe to share
/// between threads. Quantities are in SI units; a `Bool` is 0 or 1, and a key is its position.
class Value {
public:
    enum class Kind : std::uint8_t { Real, Integer, Complex, Instant, Record, Array, Missing };

    Value() = default;
    explicit Value(double real, const DisplayUnit* display = nullptr)
        : first_(std::bit_cast<std::int64_t>(real)), display_(display) {}
    explicit Value(std::int64_t integer) : first_(integer), kind_(Kind::Integer) {}
    explicit Value(std::complex<double> number)
        : first_(std::bit_cast<std::int64_t>(number.real())),
          second_(std::bit_cast<std::int64_t>(number.imag())),
          kind_(Kind::Complex) {}
    explicit Value(Instant instant)
        : first_(instant.seconds), second_(instant.nanoseconds), kind_(Kind::Instant) {}
    explicit Value(std::shared_ptr<const Record> record) : shared_(std::move(record)), kind_(Kind::Record) {}
    explicit Value(std::shared_ptr<const Array> array) : shared_(std::move(array)), kind_(Kind::Array) {}
    explicit Value(Absence gap) : shared_(std::move(gap)), kind_(Kind::Missing) {}

    Kind kind() const { return kind_; }
    double real() const { return std::bit_cast<double>(first_); }
    std::int64_t integer() const { return first_; }
    std::complex<double> complex() const { return {real(), std::bit_cast<double>(second_)}; }
    Instant instant() const { return {first_, second_}; }
    const Record& record() const { return *static_cast<const Record*>(shared_.get()); }
    const Array& array() const { return *static_cast<const Array*>(shared_.get()); }
    const DisplayUnit* display() const { return display_; }
    bool missing() const { return kind_ == Kind::Missing; }
    /// Why it is missing, or why some of its cells are; null if it is whole.
    Absence gap() const;

    bool is_whole() const;

    /// For an array, every element.
    Value shown_in(const DisplayUnit* display) const;
    /// What becomes of a display unit that a part already has.
    enum class OwnUnits : std::uint8_t { Keep, Replace };
    /// Part by part in the units of another value of its type.
    Value shown_like(const Value& model, OwnUnits own) const;
    /// Whether any part of it has a unit or a time zone to be shown in.
    bool has_display() const;
    /// The language's `==`.
    bool equals(const Value& other) const { return compare(other, Equality::OfLanguage); }
    /// Down to the last bit and the display unit.
    friend bool operator==(const Value& a, const Value& b) { return a.compare(b, Equality::Exact); }

private:
    friend struct Record;
    enum class Equality : std::uint8_t { OfLanguage, Exact };

    bool compare(const Value& other, Equality equality) const;

    std::int64_t first_ = 0;
    std::int64_t second_ = 0;
    const DisplayUnit* display_ = nullptr;
    std::shared_ptr<const void> shared_;
    Kind kind_ = Kind::Real;
};

struct Record {
    const Constructor* constructor = nullptr;
    /// In the order of their declaration.
    std::vector<Value> fields;

    const Value* field(Name name) const {
        for (size_t each = 0; each < fields.size(); ++each) {
            if (constructor->fields[each] == name) return &fields[each];
        }
        return nullptr;
    }
    /// As `Value::shown_like`, in place.
    void show_like(const Record& model, Value::OwnUnits own);
};

/// The elements of an indexed value, with the last axis varying fastest.
struct Array {
    std::vector<std::uint32_t> shape;
    /// Says which one of the three vectors holds the elements.
    Value::Kind element = Value::Kind::Real;
    std::vector<double> reals;
    std::vector<std::int64_t> integers;
    std::vector<Value> others;
    /// The units of the reals: none, one for all, or one each.
    std::vector<const DisplayUnit*> displays;
    /// Empty if every cell has a value. Otherwise one for each cell, and null where that has one; the
    /// element of a cell with a gap only fills its place.
    std::vector<Absence> gaps;
    /// All of those in one.
    Absence gap;

    size_t size() const { return reals.size() + integers.size() + others.size(); }
    Value at(size_t offset) const;
    /// What is left when the first `depth` axes are fixed; `block` counts in units of that remainder.
    Value slice(size_t depth, size_t block) const;
    /// Adds the next entry of the first axis, which must be in `shape` already.
    void append(const Value& entry);
    /// Adds cells that have no value. `element` must be set.
    void append_gap(const Absence& reason, size_t count);
};

inline bool Value::is_whole() const {
    return kind_ == Kind::Array ? !array().gap : !missing();
}

}  // namespace graphcal
