#pragma once

#include <vector>

#include "analysis/runtime/program/program.hpp"

namespace graphcal {

/// The instructions whose results it uses.
std::vector<InstructionId> operands_of(const Program& program, const Instruction& at);

}  // namespace graphcal
