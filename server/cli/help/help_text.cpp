#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "server/cli/help/command_help.hpp"

namespace graphcal::cli {
namespace {

constexpr size_t help_width = 80;
constexpr size_t option_column = 28;
constexpr size_t command_column = 12;

/// A heading, and from `column` on the words that explain it.
std::string help_entry(std::string_view heading, std::string_view words, size_t column) {
    std::string text;
    std::string line = fmt::format("{}{}", column == 0 ? "" : "  ", heading);
    const auto end_line = [&] { text += std::exchange(line, {}) + "\n"; };
    if (!heading.empty() && line.size() + 2 > column) end_line();
    while (!words.empty()) {
        const std::string_view word = words.substr(0, words.find(' '));
        words.remove_prefix(std::min(words.size(), word.size() + 1));
        if (line.size() > column && line.size() + 1 + word.size() > help_width) end_line();
        line.resize(line.size() > column ? line.size() + 1 : column, ' ');
        line += word;
    }
    return text + line + "\n";
}

std::string option_entry(const Option& option) {
    std::string heading = fmt::to_string(fmt::join(option.names, ", "));
    if (!option.value.empty()) heading += (heading.empty() ? "" : " ") + option.value;
    std::string words = option.description;
    if (!option.choices.empty()) words += fmt::format(": {}", fmt::join(option.choices, ", "));
    if (const std::string value = option.default_value(); !value.empty())
        words += fmt::format(" (default: {})", value);
    if (option.is_repeatable() && !option.names.empty()) words += "; may be repeated";
    return help_entry(heading, words, option_column);
}

std::string example_entry(const Command& program, const Command& command, const Example& example) {
    return fmt::format("  # {}\n  {} {}{}{}\n", example.purpose, program.name, command.name,
                       example.arguments.empty() ? "" : " ", example.arguments);
}

}  // namespace

std::string usage_of(const Command& program, const Command& command) {
    std::string positional;
    bool has_options = false;
    for (const Option& option : command.options) {
        has_options = has_options || (!option.names.empty() && option.name() != "--help");
        if (!option.names.empty()) continue;
        const std::string value = option.value + (option.is_repeatable() ? "..." : "");
        positional += option.required ? " " + value : " [" + value + "]";
    }
    return fmt::format("{} {}{}{}", program.name, command.name, has_options ? " [OPTIONS]" : "", positional);
}

std::string program_help(const Command& program) {
    std::string text =
        fmt::format("{}.\n\nUsage: {} COMMAND [OPTIONS]\n\nCommands:\n", program.description, program.name);
    for (const Command& command : program.commands)
        text += help_entry(command.name, command.description, command_column);
    text += "\nOptions:\n";
    for (const Option& option : program.options) text += option_entry(option);
    text += "\nExamples:\n";
    for (const Example& example : program.examples)
        text += fmt::format("  # {}\n  {} {}\n", example.purpose, program.name, example.arguments);
    return text;
}

std::string command_help(const Command& program, const Command& command) {
    std::string arguments;
    std::string options;
    for (const Option& option : command.options)
        (option.names.empty() ? arguments : options) += option_entry(option);
    std::string text = fmt::format("{}\nUsage: {}\n", help_entry("", command.description + ".", 0),
                                   usage_of(program, command));
    if (!arguments.empty()) text += "\nArguments:\n" + arguments;
    text += "\nOptions:\n" + options + "\nExamples:\n";
    for (const Example& example : command.examples) text += example_entry(program, command, example);
    return text;
}

}  // namespace graphcal::cli
