#include "server/cli/options/common_options.hpp"

#include "analysis/model/releases/edition.hpp"

namespace graphcal::cli {

Option edition_option(std::string& edition) {
    return {{"--edition"},
            "RELEASE",
            &edition,
            "The language's release (default: GRAPHCAL_EDITION, graphcal-ls.toml, or else detected)",
            EditionRange::names()};
}

Option root_option(std::string& root) {
    return {{"--root"}, "FOLDER", &root, "The project's folder (default: that of the nearest graphcal.toml)"};
}

Option format_option(std::string& format, std::vector<std::string> choices) {
    return {{"--format"}, "FORMAT", &format, "How values are printed", std::move(choices)};
}

Option check_option(bool& check) {
    return {{"--check"}, "", &check, "Write nothing; list the files that would change, and exit 1 if any"};
}

Option diff_option(bool& diff) {
    return {{"--diff"}, "", &diff, "Like --check, but print the changes as a unified diff"};
}

void add_selection(Command& command, SourceSelection& sources) {
    command.options.push_back({{"--exclude"},
                               "PATTERN",
                               &sources.excluded,
                               "Leave out what matches this pattern, written as in .gitignore"});
    command.options.push_back(
        {{"--no-respect-gitignore"}, "", &sources.with_ignored, "Also take the files that Git ignores"});
}

void add_ci_options(Command& command, SourceSelection& sources, std::string& output_format) {
    command.options.push_back({{},
                               "PATH",
                               &sources.paths,
                               "Files or folders (default: the current folder), or - for standard input"});
    add_selection(command, sources);
    command.options.push_back(
        {{"--stdin-filename"}, "FILE", &sources.stdin_name, "Read standard input, as if it were this file"});
    command.options.push_back({{"--output-format"},
                               "FORMAT",
                               &output_format,
                               "How findings are printed",
                               {"text", "json", "github", "sarif"}});
}

}  // namespace graphcal::cli
