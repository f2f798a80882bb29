#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdint>

#include "server/cli/help/command_help.hpp"

namespace graphcal::cli {
namespace {

enum class Offer : std::uint8_t { Nothing, Choices, Sources, Files, Folders };

Offer offer_for(const Option& option) {
    if (!option.choices.empty()) return Offer::Choices;
    if (option.names.empty()) return Offer::Sources;
    if (option.value == "FOLDER") return Offer::Folders;
    return option.value == "FILE" || option.value == "PATTERN" ? Offer::Files : Offer::Nothing;
}

std::string backslashed(std::string_view text, std::string_view special) {
    std::string result;
    for (const char each : text) {
        if (special.find(each) != std::string_view::npos) result += '\\';
        result += each;
    }
    return result;
}

/// As one word, for each of the three shells.
std::string single_quoted(std::string_view text) {
    std::string word = "'";
    for (const char each : text) word += each == '\'' ? "'\\''" : std::string(1, each);
    return word + "'";
}

std::string bash_offer(const Option& option) {
    switch (offer_for(option)) {
        case Offer::Choices: return fmt::format("offer=(-W '{}')", fmt::join(option.choices, " "));
        case Offer::Sources: return "offer=(-o plusdirs -f -X '!*.gcl')";
        case Offer::Files: return "offer=(-f)";
        case Offer::Folders: return "offer=(-d)";
        default: return "offer=(-W '')";
    }
}

std::string bash_case(const Command& command, std::string_view label) {
    std::vector<std::string> names;
    std::string values;
    std::string positional;
    for (const Option& option : command.options) {
        names.insert(names.end(), option.names.begin(), option.names.end());
        if (option.names.empty()) {
            positional = bash_offer(option);
        } else if (!option.value.empty()) {
            values += fmt::format("                {}:*) {} ;;\n", fmt::join(option.names, ":* | "),
                                  bash_offer(option));
        }
    }
    Option commands;
    for (const Command& each : command.commands) commands.choices.push_back(each.name);
    if (!commands.choices.empty()) positional = bash_offer(commands);
    const std::string flags = bash_offer({.choices = names});
    return fmt::format(R"(        {})
            case $previous:$word in
{}                *:-*) {} ;;
                *) {} ;;
            esac
            ;;
)",
                       label, values, flags, positional.empty() ? flags : positional);
}

std::string bash_script(const Command& program) {
    std::string cases = bash_case(program, "''");
    for (const Command& command : program.commands) cases += bash_case(command, command.name);
    return fmt::format(R"(_graphcal_ls() {{
    local word=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} command='' offer=(-W '')
    ((COMP_CWORD < 2)) || command=${{COMP_WORDS[1]}}
    # Bash makes three words of --flag=value.
    if [[ $word == = ]]; then word=; elif [[ $previous == = ]]; then previous=${{COMP_WORDS[COMP_CWORD - 2]}}; fi
    case $command in
{}    esac
    [[ ${{offer[0]}} == -W ]] || compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen "${{offer[@]}}" -- "$word")
}}
complete -F _graphcal_ls {}
)",
                       cases, program.name);
}

std::string zsh_action(const Option& option) {
    switch (offer_for(option)) {
        case Offer::Choices: return fmt::format("({})", fmt::join(option.choices, " "));
        case Offer::Sources: return "_files -g \"*.gcl\"";
        case Offer::Files: return "_files";
        case Offer::Folders: return "_files -/";
        default: return " ";
    }
}

std::string zsh_specifications(const Command& command) {
    std::string words;
    for (const Option& option : command.options) {
        const std::string_view repeat = option.is_repeatable() ? "*" : "";
        const std::string value =
            option.value.empty() ? "" : fmt::format(":{}:{}", option.value, zsh_action(option));
        const auto add = [&](const std::string& word) { words += " \\\n        " + single_quoted(word); };
        if (option.names.empty()) add(fmt::format("{}{}", repeat, value));
        for (const std::string& name : option.names) {
            add(fmt::format("{}{}{}[{}]{}", repeat, name, !value.empty() && name.starts_with("--") ? "=" : "",
                            backslashed(option.description, "[]:\\"), value));
        }
    }
    return words;
}

std::string zsh_script(const Command& program) {
    std::string commands;
    std::string cases;
    for (const Command& command : program.commands) {
        commands += fmt::format("    {}\n", single_quoted(command.name + ":" + command.description));
        cases +=
            fmt::format("    arguments:{}) _arguments -S{} ;;\n", command.name, zsh_specifications(command));
    }
    return fmt::format(R"(#compdef {}

local context state state_descr line
local -A opt_args
local -a subcommands=(
{})
_arguments{} \
        '1: :->command' '*:: :->arguments' && return
case $state:$line[1] in
    command:*) _describe command subcommands ;;
{}esac
)",
                       program.name, commands, zsh_specifications(program), cases);
}

std::string fish_offer(const Option& option) {
    if (option.value.empty()) return "";
    std::string takes_value = option.names.empty() ? "" : " -r";
    switch (offer_for(option)) {
        case Offer::Choices: return fmt::format("{} -a '{}'", takes_value, fmt::join(option.choices, " "));
        case Offer::Sources: return " -k -a '(__fish_complete_suffix .gcl)'";
        case Offer::Files: return takes_value + " -F";
        case Offer::Folders: return takes_value + " -a '(__fish_complete_directories)'";
        default: return takes_value;
    }
}

std::string fish_script(const Command& program) {
    std::string script = fmt::format("complete -c {} -f\n", program.name);
    const auto add_options = [&](const Command& command, const std::string& condition) {
        for (const Option& option : command.options) {
            script += fmt::format("complete -c {} -n {}", program.name, single_quoted(condition));
            for (const std::string& name : option.names)
                script += name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1);
            if (offer_for(option) != Offer::Files) script += " -f";
            script += fish_offer(option);
            script +=
                option.names.empty() ? "\n" : fmt::format(" -d {}\n", single_quoted(option.description));
        }
    };
    add_options(program, "__fish_use_subcommand");
    for (const Command& command : program.commands) {
        script += fmt::format("complete -c {} -n __fish_use_subcommand -a {} -d {}\n", program.name,
                              command.name, single_quoted(command.description));
        add_options(command, "__fish_seen_subcommand_from " + command.name);
    }
    return script;
}

}  // namespace

std::string completion_script(const Command& program, std::string_view shell) {
    if (shell == "bash") return bash_script(program);
    return shell == "zsh" ? zsh_script(program) : fish_script(program);
}

}  // namespace graphcal::cli
