#pragma once

#include <functional>

#include "analysis/runtime/program/instruction.hpp"
#include "analysis/semantics/resolve/resolver.hpp"

// What constructors and patterns have in common.

namespace graphcal {

std::optional<size_t> field_position(const Variant& variant, Name name);
Symbol field_symbol(Decl* type, const Variant& variant, Name name);
/// Reports `Name()` for a constructor that has no fields.
void report_empty_parentheses(Resolver& resolver, ExprId name, ExprId whole);
/// For a message: the name of each position whose code is no_instruction. Empty if there is none.
std::string missing_names(std::span<const InstructionId> codes, const std::function<Name(size_t)>& name_at);

}  // namespace graphcal
