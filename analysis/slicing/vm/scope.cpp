#include "analysis/slicing/vm/scope.hpp"

#include <algorithm>

namespace graphcal::slicing {

using Form = Expression::Kind;

Scope::Scope(const Functions& functions, const Function& function)
    : Scope(functions, [](const std::string&) { return Binding::none; }) {
    for (const std::string& input : function.inputs) bind(input, Binding::other);
}

Binding Scope::binding(const std::string& name) const {
    const auto found = bound_.find(name);
    return found != bound_.end() ? found->second : outer_(name);
}

const std::string* Scope::callee(const Expression& expression) const {
    const Expression& head = expression.kind == Form::parentheses ? expression.operands[0] : expression;
    return head.kind == Form::name && binding(head.text) == Binding::none ? &head.text : nullptr;
}

const Function* Scope::user_function(const Expression& expression) const {
    const std::string* name = callee(expression);
    const auto found = name != nullptr ? functions_.find(*name) : functions_.end();
    return found != functions_.end() ? &found->second : nullptr;
}

bool Scope::is_numeric_scalar(const Expression& expression) const {
    if (expression.kind == Form::name) return binding(expression.text) == Binding::scalar;
    if (expression.kind != Form::operation)
        return expression.kind == Form::number || expression.kind == Form::end;
    static constexpr std::string_view arithmetic[] = {"plus",     "minus",  "mtimes",
                                                      "mrdivide", "mpower", "uminus"};
    return std::find(std::begin(arithmetic), std::end(arithmetic), expression.text) != std::end(arithmetic) &&
           std::all_of(expression.operands.begin(), expression.operands.end(),
                       [&](const Expression& operand) { return is_numeric_scalar(operand); });
}

bool Scope::may_expand(const Expression& expression) const {
    return expression.kind == Form::braces &&
           !std::all_of(expression.operands.begin() + 1, expression.operands.end(),
                        [&](const Expression& subscript) { return is_numeric_scalar(subscript); });
}

bool Scope::uses_end(const Expression& expression) const {
    const bool indexes = expression.kind == Form::braces ||
                         (expression.kind == Form::parentheses && callee(expression) == nullptr);
    if (indexes) return uses_end(expression.operands[0]);
    return expression.kind == Form::end ||
           std::any_of(expression.operands.begin(), expression.operands.end(),
                       [&](const Expression& operand) { return uses_end(operand); });
}

std::optional<double> end_offset(const Expression& expression) {
    if (expression.kind == Form::end) return 0;
    if (expression.kind != Form::operation || expression.text != "minus") return std::nullopt;
    if (expression.operands[0].kind != Form::end || expression.operands[1].kind != Form::number)
        return std::nullopt;
    return expression.operands[1].number;
}

}  // namespace graphcal::slicing
