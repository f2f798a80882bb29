// What the compiler can tell about names and expressions before they run.

#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "analysis/slicing/syntax/syntax.hpp"

namespace graphcal::slicing {

/// `scalar` only picks the instruction: `Index` is still right if a subscript turns out to be a vector.
enum class Binding { none, scalar, other };

using Functions = std::map<std::string, Function>;

class Scope {
public:
    /// `outer` tells what exists before the first statement that is compiled in this scope.
    Scope(const Functions& functions, std::function<Binding(const std::string&)> outer)
        : functions_(functions), outer_(std::move(outer)) {}
    /// The scope of a function's body, which sees its inputs and no other variable.
    Scope(const Functions& functions, const Function& function);

    void bind(const std::string& name, Binding binding) { bound_[name] = binding; }
    Binding binding(const std::string& name) const;

    /// The name in `f` or `f(...)`, unless it is a variable.
    const std::string* callee(const Expression& expression) const;
    /// The user's function that the expression calls, or null.
    const Function* user_function(const Expression& expression) const;
    bool is_numeric_scalar(const Expression& expression) const;
    /// True for `C{...}`, unless every subscript is plainly one position.
    bool may_expand(const Expression& expression) const;
    /// True if the expression has an `end` that belongs to the subscripts around it.
    bool uses_end(const Expression& expression) const;

private:
    const Functions& functions_;
    std::function<Binding(const std::string&)> outer_;
    std::map<std::string, Binding> bound_;
};

/// The `k` of `end - k`, where `k` is a literal; 0 for `end`.
std::optional<double> end_offset(const Expression& expression);

}  // namespace graphcal::slicing
