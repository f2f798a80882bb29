#include <fmt/format.h>
#include <fmt/ranges.h>

#include "server/cli/help/command_help.hpp"

namespace graphcal::cli {
namespace {

constexpr std::string_view closing_sections = R"(.SH ENVIRONMENT
.TP
.B GRAPHCAL_EDITION
The edition to use where \fB\-\-edition\fR is not given.
.TP
.B GRAPHCAL_CACHE_DIR
Where dependencies have been fetched to.
.TP
.B NO_COLOR
If it is not empty, nothing is printed in colour.
.SH FILES
.TP
.I graphcal.toml
The manifest, which marks the folder of a package.
.TP
.I graphcal.lock
The exact versions of the package's dependencies.
.SH EXIT STATUS
.TP
.B 0
All is well.
.TP
.B 1
A file has an error or would change, or a value or an assertion fails.
.TP
.B 2
The command line is wrong, a folder cannot be searched, or \fBeval\fR rejects its file.
)";

/// Code that stands between backticks comes out bold.
std::string roff(std::string_view text) {
    std::string result = text.starts_with('.') || text.starts_with('\'') ? "\\&" : "";
    bool in_code = false;
    for (const char each : text) {
        if (each == '`') {
            in_code = !in_code;
            result += in_code ? "\\fB" : "\\fR";
        } else {
            result += each == '-' ? "\\-" : each == '\\' ? "\\e" : std::string(1, each);
        }
    }
    return result;
}

std::string value_of(const Option& option) {
    return fmt::format(
        "\\fI{}\\fR",
        roff(option.choices.empty() ? option.value : fmt::to_string(fmt::join(option.choices, "|"))));
}

std::string synopsis_of(const Command& program, const Command& command) {
    std::string line = roff(fmt::format("`{} {}`", program.name, command.name)) + " [\\fIOPTION\\fR...]";
    for (const Option& option : command.options) {
        if (!option.names.empty()) continue;
        const std::string value = value_of(option) + (option.is_repeatable() ? "..." : "");
        line += option.required ? " " + value : " [" + value + "]";
    }
    return line + "\n";
}

std::string entry_of(const Option& option) {
    std::string heading =
        option.names.empty() ? "" : roff(fmt::format("`{}`", fmt::join(option.names, "`, `")));
    if (!option.value.empty()) heading += (heading.empty() ? "" : " ") + value_of(option);
    const bool has_default = !option.value.empty() && !option.default_value().empty();
    return fmt::format(".TP\n{}\n{}{}.\n", heading, roff(option.description),
                       has_default ? fmt::format(" (default: {})", roff(option.default_value())) : "");
}

}  // namespace

std::string manual_page(const Command& program, std::string_view version) {
    std::string synopses;
    std::string commands;
    for (const Command& command : program.commands) {
        synopses += (synopses.empty() ? "" : ".br\n") + synopsis_of(program, command);
        commands += fmt::format(".SS {}\n{}.\n", command.name, roff(command.description));
        for (const Option& option : command.options) {
            if (option.names.empty() || option.names.back() != "--help") commands += entry_of(option);
        }
        for (const Example& example : command.examples) {
            commands +=
                fmt::format(".PP\n{}:\n.RS\n{}\n.RE\n", roff(example.purpose),
                            roff(fmt::format("`{} {} {}`", program.name, command.name, example.arguments)));
        }
    }
    std::string options;
    for (const Option& option : program.options) options += entry_of(option);
    return fmt::format(
        ".TH GRAPHCAL-LS 1 \"\" \"{0} {1}\" \"User Commands\"\n"
        ".SH NAME\n{0} \\- {2}\n.SH SYNOPSIS\n{3}.SH OPTIONS\n{4}.SH COMMANDS\n{5}{6}",
        roff(program.name), version, roff(program.description), synopses, options, commands,
        closing_sections);
}

}  // namespace graphcal::cli
