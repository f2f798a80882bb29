#pragma once

#include "server/cli/options/command.hpp"
#include "server/files/find_sources.hpp"

// The options that several commands share.

namespace graphcal::cli {

Option edition_option(std::string& edition);
Option root_option(std::string& root);
/// `--format`, for how values are printed.
Option format_option(std::string& format, std::vector<std::string> choices);
/// `--check` and `--diff`, for a command that rewrites files.
Option check_option(bool& check);
Option diff_option(bool& diff);

/// Adds what leaves files out.
void add_selection(Command& command, SourceSelection& sources);
/// Adds what `check` and `format` share: the paths, the selection and the format of findings.
void add_ci_options(Command& command, SourceSelection& sources, std::string& output_format);

}  // namespace graphcal::cli
