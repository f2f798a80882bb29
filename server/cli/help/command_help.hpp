#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace graphcal::cli {

// What `--help` says, as data, so that completions and the manual page cannot fall out of step with it.

struct OptionHelp {
    /// With their dashes; none for a positional argument.
    std::vector<std::string> names;
    std::string description;
    /// Such as `FILE`; empty for a flag.
    std::string value;
    std::vector<std::string> choices;
    std::string default_value;
    bool required = false;
    bool repeatable = false;
};

struct CommandHelp {
    std::string name;
    std::string description;
    std::vector<OptionHelp> options;
    std::vector<CommandHelp> commands;
};

/// For `bash`, `zsh` or `fish`.
std::string completion_script(const CommandHelp& program, std::string_view shell);

/// In roff, for section 1.
std::string manual_page(const CommandHelp& program, std::string_view version);

}  // namespace graphcal::cli
