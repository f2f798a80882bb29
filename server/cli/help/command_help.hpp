#pragma once

#include <string>
#include <string_view>

#include "server/cli/options/command.hpp"

namespace graphcal::cli {

/// What `--help` prints.
std::string program_help(const Command& program);
std::string command_help(const Command& program, const Command& command);
/// Such as `graphcal-ls check [OPTIONS] [PATH...]`.
std::string usage_of(const Command& program, const Command& command);

/// For `bash`, `zsh` or `fish`.
std::string completion_script(const Command& program, std::string_view shell);

/// In roff, for section 1.
std::string manual_page(const Command& program, std::string_view version);

}  // namespace graphcal::cli
