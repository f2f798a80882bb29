// CLI11 is slow to compile, so only this file includes it. It sorts the words; what is wrong with them is
// said here.

#include "server/cli/options/arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <charconv>

#include "analysis/semantics/names/name_search.hpp"
#include "server/platform/paths.hpp"

namespace graphcal::cli {
namespace {

CLI::Option* declare(CLI::App& parser, const Option& option) {
    const std::string names =
        option.names.empty() ? option.value : fmt::to_string(fmt::join(option.names, ","));
    if (option.value.empty()) return parser.add_flag(names);
    CLI::Option* declared = parser.add_option(names);
    if (option.names.empty() && option.is_repeatable()) declared->expected(1, -1)->allow_extra_args();
    return declared->take_all();
}

void store_value(const Option& option, const std::string& value) {
    const std::vector<std::string>& choices = option.choices;
    if (!choices.empty() && std::find(choices.begin(), choices.end(), value) == choices.end()) {
        throw UsageError(fmt::format("{} is one of {}, not `{}`{}", option.name(), fmt::join(choices, ", "),
                                     value, did_you_mean(value, choices)));
    }
    if (const auto* text = std::get_if<std::string*>(&option.target)) **text = value;
    if (const auto* text = std::get_if<std::optional<std::string>*>(&option.target)) **text = value;
    if (const auto* list = std::get_if<std::vector<std::string>*>(&option.target)) (*list)->push_back(value);
    if (const auto* number = std::get_if<size_t*>(&option.target)) {
        const char* end = value.data() + value.size();
        const auto [stop, error] = std::from_chars(value.data(), end, **number);
        if (error != std::errc() || stop != end)
            throw UsageError(
                fmt::format("{} takes a whole number, 0 or more, not `{}`", option.name(), value));
    }
}

void store_option(const Option& option, const CLI::Option& parsed) {
    if (parsed.count() == 0) {
        if (option.required) throw UsageError(fmt::format("{} is missing", option.name()));
        return;
    }
    if (option.value.empty()) {
        // CLI11 keeps what follows the `=` of `--flag=false`.
        const auto* flag = std::get_if<bool*>(&option.target);
        if (flag != nullptr && !CLI::detail::lexical_cast(parsed.results().back(), **flag))
            throw UsageError(fmt::format("{} takes no value", option.name()));
        return;
    }
    if (parsed.count() > 1 && !option.is_repeatable())
        throw UsageError(fmt::format("{} is given more than once", option.name()));
    const bool is_path = option.value == "FILE" || option.value == "NEW" || option.value == "PATH" ||
                         option.value == "FOLDER" || option.value == "PATTERN";
    for (const std::string& value : parsed.results())
        store_value(option, is_path ? platform::portable_path(value) : value);
}

void refuse_extra(const Command& command, const std::string& word) {
    if (!word.starts_with('-') || word == "-")
        throw UsageError(fmt::format("`{}` is one argument too many for `{}`", word, command.name));
    std::vector<std::string> known{"--help"};
    for (const Option& option : command.options)
        known.insert(known.end(), option.names.begin(), option.names.end());
    const std::string name = word.substr(0, word.find('='));
    throw UsageError(fmt::format("`{}` has no option `{}`{}", command.name, name, did_you_mean(name, known)));
}

}  // namespace

Asked read_arguments(const Command& command, std::span<const std::string> arguments) {
    CLI::App parser;
    parser.allow_extras();
    // Otherwise a path that starts with `/` could be an option on Windows.
    parser.allow_windows_style_options(false);
    std::vector<CLI::Option*> parsed;
    parsed.reserve(command.options.size());
    for (const Option& option : command.options) parsed.push_back(declare(parser, option));
    try {
        parser.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::CallForHelp&) {
        return Asked::Help;
    } catch (const CLI::ArgumentMismatch&) {
        // An option takes whatever word follows it, so only the last can lack its value.
        throw UsageError(fmt::format("{} needs a value", arguments.back()));
    }
    for (const std::string& word : parser.remaining()) {
        if (word != "--") refuse_extra(command, word);
    }
    const auto is_given = [&](const std::string& name) { return parser.count(name) > 0; };
    for (size_t at = 0; at < parsed.size(); ++at) {
        const Option& option = command.options[at];
        store_option(option, *parsed[at]);
        if (parsed[at]->count() == 0) continue;
        if (!option.needs.empty() && !is_given(option.needs))
            throw UsageError(fmt::format("{} needs {}", option.name(), option.needs));
        if (!option.excludes.empty() && is_given(option.excludes))
            throw UsageError(
                fmt::format("{} and {} cannot be used together", option.excludes, option.name()));
    }
    return Asked::Run;
}

std::string did_you_mean(std::string_view word, std::span<const std::string> known) {
    const std::vector<Name> names(known.begin(), known.end());
    std::vector<Name> near = nearest_names(Name(word), names);
    // A word may also be cut short, or drawn out: `--deny-warn`, `evaluate`.
    for (const Name name : names) {
        if (std::min(word.size(), name.text().size()) > 2 &&
            (name.text().starts_with(word) || word.starts_with(name.text())))
            near.insert(near.begin(), name);
    }
    return near.empty() ? "" : fmt::format("; did you mean `{}`?", near.front().text());
}

}  // namespace graphcal::cli
