#include "server/cli/command_line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <memory>

#include "server/cli/help/command_help.hpp"
#include "server/cli/options/arguments.hpp"
#include "server/cli/output/message.hpp"

namespace graphcal::cli {

#define COMMAND(name) Command name##_command();
#include "server/cli/commands.inc"
#undef COMMAND

namespace {

Command generate_command();
Command help_command();

struct ListedCommand {
    std::string_view name;
    Command (*make)();
};

constexpr auto listed_commands = std::to_array<ListedCommand>({
#define COMMAND(name) {#name, name##_command},
#include "server/cli/commands.inc"
    COMMAND(generate) COMMAND(help)
#undef COMMAND
});

const ListedCommand* find_command(std::string_view name) {
    const auto* found = std::find_if(listed_commands.begin(), listed_commands.end(),
                                     [&](const ListedCommand& each) { return each.name == name; });
    return found == listed_commands.end() ? nullptr : found;
}

std::vector<std::string> command_names() {
    std::vector<std::string> names;
    names.reserve(listed_commands.size());
    for (const ListedCommand& each : listed_commands) names.emplace_back(each.name);
    return names;
}

/// Setting up options takes much of a short run, so only the help sets up all commands.
Command whole_program() {
    const Option help{{"-h", "--help"}, "", {}, "Print this help"};
    Command program{"graphcal-ls",
                    "Editor tooling for Graphcal, the unit-checked calculation language",
                    {help, {{"-V", "--version"}, "", {}, "Print the version"}},
                    {{"Find the mistakes in all models under this folder", "check"},
                     {"Print the results of a model", "eval budget.gcl"},
                     {"See the options and examples of a command", "help eval"}}};
    for (const ListedCommand& each : listed_commands)
        program.commands.emplace_back(each.make()).options.push_back(help);
    return program;
}

const Command& described(const Command& program, const ListedCommand& listed) {
    return program.commands[&listed - listed_commands.data()];
}

int print_help(std::string_view name) {
    const Command program = whole_program();
    const ListedCommand* listed = find_command(name);
    write_output(listed == nullptr ? program_help(program)
                                   : command_help(program, described(program, *listed)));
    return 0;
}

Command generate_command() {
    auto what = std::make_shared<std::string>();
    return {"generate",
            "Print the completions for a shell, or the manual page",
            {{.value = "WHAT",
              .target = what.get(),
              .description = "What to print",
              .choices = {"bash", "zsh", "fish", "man"},
              .required = true}},
            {{"Set up completion in fish", "fish > ~/.config/fish/completions/graphcal-ls.fish"},
             {"Read the manual", "man | man -l -"}},
            [what] {
                const Command program = whole_program();
                write_output(*what == "man" ? manual_page(program, GRAPHCAL_VERSION)
                                            : completion_script(program, *what));
                return 0;
            }};
}

Command help_command() {
    auto name = std::make_shared<std::string>();
    return {"help",
            "Print the options and examples of a command",
            {{{}, "COMMAND", name.get(), "The command", command_names()}},
            {{"See what `eval` can do", "eval"}},
            [name] { return print_help(*name); }};
}

std::string unknown_command(std::span<const std::string> arguments) {
    const std::string& word = arguments.front();
    if (word.starts_with('-')) {
        const auto named = std::find_if(arguments.begin(), arguments.end(), find_command);
        if (named != arguments.end())
            return fmt::format("`{}` must come after the command, `{}`", word, *named);
        if (word == "--stdio") return "a command must come first; an editor runs `graphcal-ls lsp`";
        return fmt::format("there is no option `{}` without a command{}", word,
                           did_you_mean(word, std::vector<std::string>{"--help", "--version"}));
    }
    if (word.ends_with(".gcl"))
        return fmt::format("a command must come first; did you mean `graphcal-ls eval {}`?", word);
    // What other tools call the same thing.
    constexpr auto synonyms =
        std::to_array<std::pair<std::string_view, std::string_view>>({{"run", "eval"},
                                                                      {"calc", "eval"},
                                                                      {"fmt", "format"},
                                                                      {"lint", "check"},
                                                                      {"test", "check"},
                                                                      {"serve", "lsp"},
                                                                      {"server", "lsp"},
                                                                      {"repl", "slice"},
                                                                      {"console", "slice"},
                                                                      {"upgrade", "migrate"},
                                                                      {"completions", "generate"},
                                                                      {"version", "--version"}});
    for (const auto& [theirs, ours] : synonyms) {
        if (word == theirs) return fmt::format("there is no command `{}`; did you mean `{}`?", word, ours);
    }
    return fmt::format("there is no command `{}`{}", word, did_you_mean(word, command_names()));
}

}  // namespace

int run_command_line(std::span<const std::string> arguments) {
    if (arguments.empty()) {
        // The status still tells a script or an editor that nothing was done.
        print_help("");
        return usage_error;
    }
    const std::string& first = arguments.front();
    if (first == "-h" || first == "--help") return print_help(arguments.size() > 1 ? arguments[1] : "");
    if (first == "-V" || first == "--version") {
        write_output("graphcal-ls " GRAPHCAL_VERSION "\n");
        return 0;
    }
    const ListedCommand* listed = find_command(first);
    if (listed == nullptr) {
        print_message(
            {.message = unknown_command(arguments), .help = "`graphcal-ls help` lists the commands"});
        return usage_error;
    }
    const Command command = listed->make();
    try {
        if (read_arguments(command, arguments.subspan(1)) == Asked::Help) return print_help(first);
    } catch (const UsageError& error) {
        const Command program = whole_program();
        print_message({.message = error.what(),
                       .help = fmt::format("write `{}`; `graphcal-ls help {}` has examples",
                                           usage_of(program, described(program, *listed)), first)});
        return usage_error;
    }
    return command.run();
}

}  // namespace graphcal::cli
