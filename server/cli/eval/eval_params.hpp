#pragma once

#include "analysis/semantics/database/file.hpp"
#include "server/cli/eval/eval_command.hpp"

namespace graphcal::cli {

/// Gives the params what the command line says. Prints what is wrong, and returns whether nothing is.
bool apply_params(File& file, const EvalOptions& options);

}  // namespace graphcal::cli
