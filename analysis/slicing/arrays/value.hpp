#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "analysis/slicing/arrays/array.hpp"

namespace graphcal::slicing {

class Object;
class Value;

using Numbers = Array<double>;
using Logicals = Array<bool>;
using Strings = Array<std::string>;
using Cells = Array<Value>;
using Values = std::vector<Value>;

/// In the order of promotion: arrays of two kinds combine into the later one.
enum class Kind { logical, number, string, cell, object };

/// An array or a host's object. A scalar is a 1x1 array. Copying is cheap.
class Value {
public:
    /// The empty matrix, `[]`.
    Value() : data_(Numbers()) {}
    Value(Logicals logicals) : data_(std::move(logicals)) {}
    Value(Numbers numbers) : data_(std::move(numbers)) {}
    Value(Strings strings) : data_(std::move(strings)) {}
    Value(Cells cells);
    Value(std::shared_ptr<const Object> object) : data_(std::move(object)) {}
    static Value number(double number);
    static Value logical(bool logical);
    static Value string(const std::string& text);

    Kind kind() const { return static_cast<Kind>(data_.index()); }
    Shape shape() const;
    bool is_scalar() const;
    /// Such as "a 2x3 double", for messages.
    std::string description() const;

    /// The array of that type, or null.
    template <class A>
    const A* as() const {
        return std::get_if<A>(&data_);
    }
    /// The object, or null.
    const Object* object() const;

    /// Calls `function` with the array, whatever its elements. Fails on an object.
    template <class Function>
    auto visit(Function function) const {
        if (const auto* numbers = as<Numbers>()) return function(*numbers);
        if (const auto* logicals = as<Logicals>()) return function(*logicals);
        if (const auto* strings = as<Strings>()) return function(*strings);
        if (const auto* cells = as<Cells>()) return function(*cells);
        fail_conversion("an array");
    }
    /// Calls `function(array, other's array)` to change this value in place. Their kinds must agree.
    template <class Function>
    void update(const Value& other, Function function) {
        other.visit([&]<class A>(const A& source) { function(std::get<A>(data_), source); });
        nesting_ = std::max(nesting_, other.nesting_);
    }

    /// The conversions share the elements where they can, and fail where MATLAB's would lose the value.
    Numbers numbers() const;
    Logicals logicals() const;
    Strings strings() const;
    Value converted(Kind to) const;
    double scalar() const;

private:
    [[noreturn]] void fail_conversion(const char* wanted) const;

    std::variant<Logicals, Numbers, Strings, Cells, std::shared_ptr<const Object>> data_;
    /// A bound on the depth of cells within cells, which printing and destruction recurse through.
    unsigned nesting_ = 0;
};

}  // namespace graphcal::slicing
