#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

// A command as data. Parsing, the help, the completions and the manual page all come from it, so they cannot
// fall out of step.

namespace graphcal::cli {

struct Option {
    /// With their dashes, the usual one last. None for a positional argument.
    std::vector<std::string> names;
    /// What the help calls the value, such as `FILE`. Empty for a flag.
    std::string value;
    /// Where it is stored; what is there at first is the default. A `bool` makes a flag, and a `vector` may
    /// be given many times. A flag without one is accepted and ignored.
    std::variant<std::monostate, bool*, std::string*, std::optional<std::string>*, std::vector<std::string>*,
                 size_t*>
        target;
    /// One sentence, without its full stop.
    std::string description;
    std::vector<std::string> choices;
    bool required = false;
    /// The `name` of another option, which must be given with this one.
    std::string needs;
    /// The `name` of another option, which must not.
    std::string excludes;

    /// Such as `--root`, or `FILE` for a positional argument.
    const std::string& name() const { return names.empty() ? value : names.back(); }
    bool is_repeatable() const { return std::holds_alternative<std::vector<std::string>*>(target); }
    /// Empty if there is none to tell.
    std::string default_value() const;
};

struct Example {
    /// A sentence, without its full stop.
    std::string purpose;
    /// What follows the command's name, as a shell takes it.
    std::string arguments;
};

struct Command {
    std::string name;
    /// One sentence, without its full stop.
    std::string description;
    std::vector<Option> options;
    std::vector<Example> examples;
    /// Returns the exit status. It owns what the options point to.
    std::function<int()> run;
    /// Only the program itself has any.
    std::vector<Command> commands;
};

}  // namespace graphcal::cli
