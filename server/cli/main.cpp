// Parses the command line. CLI11 is slow to compile, so only this file includes it: each command
// is an options struct and a `run` function in a file of its own.

#include <CLI/CLI.hpp>
#include <exception>

#include "server/cli/console.hpp"
#include "server/cli/format_command.hpp"
#include "server/cli/slice.hpp"

namespace graphcal::cli {
namespace {

constexpr int usage_error = 2;

void add_slice(CLI::App& app, int& status) {
    auto options = std::make_shared<SliceOptions>();
    CLI::App* command = app.add_subcommand("slice", "Index and slice tables with MATLAB's subscripts");
    command
        ->add_option("-e,--eval", options->code, "Statements to run, instead of a console or standard input")
        ->type_name("CODE");
    command->add_option("--format", options->format, "How values are printed")
        ->check(CLI::IsMember({"text", "json", "csv"}))
        ->capture_default_str();
    command->add_flag("--explain", options->explain, "Print the instructions that the statements compile to");
    command->callback([options, &status] { status = run(*options); });
}

int run_command_line(int count, char** arguments) {
    CLI::App app("Editor tooling for Graphcal, the unit-checked calculation language", "graphcal-ls");
    app.set_version_flag("-V,--version", "graphcal-ls " GRAPHCAL_VERSION);
    app.require_subcommand(1);

    int status = 0;

    FormatOptions format;
    CLI::App* format_command =
        app.add_subcommand("format", "Lay out .gcl files, changing only spacing and final commas");
    format_command->add_option("PATH", format.paths,
                               "Files or folders (default: the current folder), or - for standard input");
    format_command->add_flag("--check", format.check,
                             "Write nothing; list the files that would change, and exit 1 if any");
    format_command->add_flag("--diff", format.diff, "Like --check, but print the changes as a unified diff");
    format_command->callback([&] { status = run(format); });

    add_slice(app, status);

    try {
        app.parse(count, arguments);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : usage_error;
    }
    return status;
}

}  // namespace
}  // namespace graphcal::cli

int main(int count, char** arguments) {
    try {
        return graphcal::cli::run_command_line(count, arguments);
    } catch (const std::exception& error) {
        graphcal::cli::write_error("error: ");
        graphcal::cli::write_error(error.what());
        graphcal::cli::write_error("\n");
        return graphcal::cli::usage_error;
    }
}
