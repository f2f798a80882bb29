// Parses the command line. CLI11 is slow to compile, so only this file includes it: each command
// is an options struct and a `run` function in a file of its own.

#include <CLI/CLI.hpp>
#include <csignal>
#include <exception>

#include "analysis/model/releases/edition.hpp"
#include "server/cli/check_command.hpp"
#include "server/cli/eval/eval_command.hpp"
#include "server/cli/format_command.hpp"
#include "server/cli/help/command_help.hpp"
#include "server/cli/lsp_command.hpp"
#include "server/cli/migrate_command.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/cli/slice/slice_command.hpp"
#include "server/process/allocator.hpp"
#include "server/process/deep_thread.hpp"

namespace graphcal::cli {
namespace {

constexpr int usage_error = 2;

void add_edition(CLI::App& command, std::string& edition) {
    command
        .add_option("--edition", edition,
                    "The language's release (default: GRAPHCAL_EDITION, graphcal-ls.toml, or else detected)")
        ->check(CLI::IsMember(EditionRange::names()));
}

void add_root(CLI::App& command, std::string& root) {
    command.add_option("--root", root, "The project's folder (default: that of the nearest graphcal.toml)")
        ->type_name("FOLDER");
}

void add_selection(CLI::App& command, SourceSelection& sources) {
    command
        .add_option("--exclude", sources.excluded,
                    "Leave out what matches this pattern, written as in .gitignore")
        ->type_name("PATTERN")
        ->allow_extra_args(false);
    command.add_flag("--no-respect-gitignore", sources.with_ignored, "Also take the files that Git ignores");
}

/// What `check` and `format` share.
void add_ci_options(CLI::App& command, SourceSelection& sources, std::string& output_format) {
    command.add_option("PATH", sources.paths,
                       "Files or folders (default: the current folder), or - for standard input");
    add_selection(command, sources);
    command
        .add_option("--stdin-filename", sources.stdin_name, "Read standard input, as if it were this file")
        ->type_name("FILE");
    command.add_option("--output-format", output_format, "How findings are printed")
        ->check(CLI::IsMember({"text", "json", "github", "sarif"}))
        ->capture_default_str();
}

void add_check(CLI::App& app, int& status) {
    auto options = std::make_shared<CheckOptions>();
    CLI::App* command =
        app.add_subcommand("check", "Report the mistakes in .gcl files, without evaluating them");
    add_ci_options(*command, options->sources, options->output_format);
    add_edition(*command, options->edition);
    add_root(*command, options->root);
    command->add_flag("-v,--verbose", options->verbose, "Say which release each file is read in, and why");
    command->add_flag("--deny-todo", options->deny_todo, "Fail on any `todo`");
    command->add_flag("--deny-warnings", options->deny_warnings, "Fail on any warning");
    command->callback([options, &status] { status = run(*options); });
}

void add_eval(CLI::App& app, int& status) {
    auto options = std::make_shared<EvalOptions>();
    CLI::App* command =
        app.add_subcommand("eval", "Evaluate a .gcl file, and print its values and assertions");
    command->add_option("FILE", options->path, "The file, or - for standard input")->required();
    add_edition(*command, options->edition);
    command->add_option("--format", options->format, "How values are printed")
        ->check(CLI::IsMember({"text", "json"}))
        ->capture_default_str();
    command
        ->add_option("--output-view", options->output_view,
                     "`all` also shows the insides of included modules")
        ->check(CLI::IsMember({"surface", "all"}))
        ->capture_default_str();
    add_root(*command, options->root);
    command->add_option("--plot", options->plot, "Print the plots as Vega-Lite, instead of the values")
        ->type_name("json");
    command->add_flag("--allow-incomplete", options->allow_incomplete, "Do not fail for a `todo`");
    command->add_option("--param", options->values, "Give a param a value")
        ->type_name("NAME=VALUE")
        ->allow_extra_args(false);
    command->add_option("--set", options->formulas, "Give a param a formula")
        ->type_name("NAME=FORMULA")
        ->allow_extra_args(false);
    CLI::Option* inline_json =
        command->add_option("--params-json", options->params_json, "Give params values from a JSON object")
            ->type_name("JSON")
            ->check([](const std::string& text) { return std::string(text.empty() ? "it is empty" : ""); });
    command
        ->add_option("--params-json-file", options->params_json_file,
                     "The same from a file, or - for standard input")
        ->type_name("FILE")
        ->excludes(inline_json);
    command
        ->add_option("--input", options->input, "Give params formulas from a JSON file; --set wins over it")
        ->type_name("FILE");
    command
        ->add_option("--params-json-max-bytes,--input-max-bytes", options->most_json_bytes,
                     "The largest JSON to accept")
        ->type_name("BYTES")
        ->check(CLI::NonNegativeNumber.description(""))
        ->capture_default_str();
    command->callback([options, &status] { status = run(*options); });
}

void add_format(CLI::App& app, int& status) {
    auto options = std::make_shared<FormatOptions>();
    CLI::App* command =
        app.add_subcommand("format", "Lay out .gcl files, changing only spacing and final commas");
    command->add_flag("--check", options->check,
                      "Write nothing; list the files that would change, and exit 1 if any");
    command->add_flag("--diff", options->diff, "Like --check, but print the changes as a unified diff");
    add_ci_options(*command, options->sources, options->output_format);
    command->callback([options, &status] { status = run(*options); });
}

void add_lsp(CLI::App& app, int& status) {
    auto options = std::make_shared<LspOptions>();
    CLI::App* command = app.add_subcommand("lsp", "Serve an editor over standard input and output");
    add_edition(*command, options->edition);
    command->add_option("--clientProcessId", options->client_process, "End when this process ends")
        ->type_name("ID");
    command->add_flag("--stdio")->description("Accepted, for the editors that add it");
    command->callback([options, &status] { status = run(*options); });
}

void add_migrate(CLI::App& app, int& status) {
    auto options = std::make_shared<MigrateOptions>();
    CLI::App* command =
        app.add_subcommand("migrate", "Rewrite models for a newer release, keeping their results");
    command
        ->add_option("PATH", options->sources.paths,
                     "Files or folders, or - for standard input; a file of a package stands for all of it")
        ->required();
    add_edition(*command, options->edition);
    std::vector<std::string> releases{"latest"};
    for (const Edition edition : all_editions) {
        if (edition >= oldest_current) releases.emplace_back(edition_name(edition));
    }
    command
        ->add_option("--to", options->to,
                     "The release to migrate to (default: the lockfile's, or else the latest, and only from "
                     "classic or transitional)")
        ->check(CLI::IsMember(releases));
    add_selection(*command, options->sources);
    command->add_flag("--check", options->check,
                      "Write nothing; list the files that would change, and exit 1 if any");
    command->add_flag("--diff", options->diff, "Like --check, but print the changes as a unified diff");
    command->callback([options, &status] { status = run(*options); });
}

void add_slice(CLI::App& app, int& status) {
    auto options = std::make_shared<SliceOptions>();
    CLI::App* command = app.add_subcommand("slice", "Index and slice tables with MATLAB's subscripts");
    CLI::Option* file =
        command->add_option("FILE", options->path, "A .gcl file, whose values become variables");
    command
        ->add_option("-e,--eval", options->code, "Statements to run, instead of a console or standard input")
        ->type_name("CODE");
    command->add_option("--format", options->format, "How values are printed")
        ->check(CLI::IsMember({"text", "json", "csv"}))
        ->capture_default_str();
    command->add_flag("--explain", options->explain, "Print the instructions that the statements compile to");
    add_edition(*command, options->edition);
    add_root(*command, options->root);
    CLI::Option* write =
        command->add_flag("--write", options->write, "At the end, write what was stored into params to FILE")
            ->needs(file);
    command->add_flag("--diff", options->diff, "Print that as a unified diff, and write nothing")
        ->needs(file)
        ->excludes(write);
    command->add_flag("--force", options->force, "Let a stored value replace a cell's formula")->needs(file);
    command->callback([options, &status] { status = run(*options); });
}

OptionHelp help_of(const CLI::Option& option) {
    OptionHelp help{.description = option.get_description(),
                    .default_value = option.get_default_str(),
                    .required = option.get_required(),
                    .repeatable = option.get_items_expected_max() > 1};
    for (const std::string& name : option.get_snames()) help.names.push_back("-" + name);
    for (const std::string& name : option.get_lnames()) help.names.push_back("--" + name);
    if (option.get_items_expected_max() == 0) return help;
    // CLI11 tells the choices only as part of the type's name: `TEXT:{a,b}`.
    const std::string type = option.get_type_name();
    help.value = option.get_positional() ? option.get_name() : type.substr(0, type.find(':'));
    if (const size_t brace = type.find('{'); brace != std::string::npos)
        help.choices = CLI::detail::split(type.substr(brace + 1, type.size() - brace - 2), ',');
    return help;
}

CommandHelp help_of(const CLI::App& command) {
    CommandHelp help{command.get_name(), command.get_description()};
    for (const CLI::Option* option : command.get_options()) help.options.push_back(help_of(*option));
    for (const CLI::App* each : command.get_subcommands({})) help.commands.push_back(help_of(*each));
    return help;
}

void add_generate(CLI::App& app, int& /*status*/) {
    auto what = std::make_shared<std::string>();
    CLI::App* command =
        app.add_subcommand("generate", "Print the completions for a shell, or the manual page");
    command->add_option("WHAT", *what, "A shell, or man")
        ->check(CLI::IsMember({"bash", "zsh", "fish", "man"}))
        ->required();
    command->callback([what, &app] {
        const CommandHelp help = help_of(app);
        write_output(*what == "man" ? manual_page(help, GRAPHCAL_VERSION) : completion_script(help, *what));
    });
}

struct Command {
    std::string_view name;
    void (*add)(CLI::App& app, int& status);
};

constexpr auto commands = std::to_array<Command>({{"check", add_check},
                                                  {"eval", add_eval},
                                                  {"format", add_format},
                                                  {"lsp", add_lsp},
                                                  {"migrate", add_migrate},
                                                  {"slice", add_slice}});

int run_command_line(int count, char** arguments) {
    // A limit on the size of files then fails a write as a full disk does, with a message.
    std::signal(SIGXFSZ, SIG_IGN);
    exit_on_closed_pipe();
    CLI::App app("Editor tooling for Graphcal, the unit-checked calculation language", "graphcal-ls");
    app.set_version_flag("-V,--version", "graphcal-ls " GRAPHCAL_VERSION);
    app.require_subcommand(1);

    int status = 0;
    // Setting up options takes much of a short run, so a command that is named is set up alone.
    const auto* named = std::find_if(commands.begin(), commands.end(), [&](const Command& each) {
        return count > 1 && each.name == arguments[1];
    });
    if (named != commands.end()) {
        named->add(app, status);
    } else {
        for (const Command& each : commands) each.add(app, status);
        add_generate(app, status);
    }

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
    namespace cli = graphcal::cli;
    int status = cli::usage_error;
    graphcal::run_on_deep_thread([&] {
#ifdef GRAPHCAL_ARENA
        graphcal::reserve_arena();
#endif
        try {
            status = cli::run_command_line(count, arguments);
        } catch (const std::exception& error) {
            cli::write_error("error: ");
            cli::write_error(error.what());
            cli::write_error("\n");
        }
    });
    return status;
}
