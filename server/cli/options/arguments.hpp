#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>

#include "server/cli/options/command.hpp"

namespace graphcal::cli {

/// A command line that cannot be run.
struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

enum class Asked : std::uint8_t { Run, Help };

/// Stores the arguments that follow a command's name into its options. Throws UsageError.
Asked read_arguments(const Command& command, std::span<const std::string> arguments);

/// Such as "; did you mean `check`?", or nothing if no word is near.
std::string did_you_mean(std::string_view word, std::span<const std::string> known);

}  // namespace graphcal::cli
