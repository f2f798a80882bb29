#pragma once

#include <span>
#include <string>

namespace graphcal::cli {

constexpr int usage_error = 2;

/// Runs the command that the arguments name, and returns its exit status. They begin after the program's
/// name.
int run_command_line(std::span<const std::string> arguments);

}  // namespace graphcal::cli
