#pragma once

#include <functional>
#include <span>

#include "analysis/model/declarations/lowered_decl.hpp"
#include "analysis/runtime/program/program.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {

// The built-in functions at run time. Each throws a Failure where it has no finite result.

double math_function(Builtin function, const std::array<double, 3>& arguments, const Program& program);
/// The same, but a result that is not finite is returned.
double math_result(Builtin function, const std::array<double, 3>& arguments, const Program& program);
/// Every other one but those of matrices. `detail` is that of instr::Apply.
Value apply_function(Builtin function, std::span<const Value> arguments, std::uint32_t detail,
                     const Program& program);
bool is_matrix_function(Builtin function);
/// Calls `poll` between the parts of long work, so that it can throw.
Value matrix_function(Builtin function, std::span<const Value> arguments, const EditionRules& rules,
                      const std::function<void()>& poll);
Value transposed(const Value& matrix);
Value complex_arithmetic(Operator op, const Value& left, const Value& right, const EditionRules& rules);
double to_real(std::int64_t integer, const EditionRules& rules);
/// By any of the three kinds of power; only Op::Power uses `exponent`. The result is not checked.
double raised(const Instruction& power, double base, double exponent, const EditionRules& rules);

Value array_of(std::vector<std::uint32_t> shape, std::vector<double> reals);

}  // namespace graphcal
