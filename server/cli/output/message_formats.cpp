#include "server/cli/output/message_formats.hpp"

#include <fmt/format.h>

#include "server/files/disk.hpp"
#include "server/files/file_io.hpp"
#include "server/files/file_uri.hpp"
#include "server/rpc/json_text.hpp"

namespace graphcal::cli {
namespace {

rpc::JsonText or_null(bool present, rpc::JsonText value) {
    return present ? std::move(value) : rpc::JsonText(nullptr);
}

rpc::JsonText place_json(const MessagePlace& place) {
    const auto point = [](LineAndColumn at) {
        return or_null(at.line > 0, rpc::object({{"line", at.line}, {"column", at.column}}));
    };
    return rpc::object({{"file", or_null(!place.path.empty(), place.path)},
                        {"start", point(place.start)},
                        {"end", point(place.end)}});
}

rpc::JsonText message_json(const Message& message) {
    rpc::JsonText json = place_json(message.places.empty() ? MessagePlace{} : message.places.front());
    json.set("severity", level_name(message.level));
    json.set("code", or_null(!message.code.empty(), message.code));
    json.set("message", message.message);
    json.set("help", or_null(!message.help.empty(), message.help));
    json.set("related", rpc::array_of(related_places(message), [](const MessagePlace& place) {
                 rpc::JsonText related = place_json(place);
                 related.set("message", place.label);
                 return related;
             }));
    return json;
}

std::string command_data(std::string_view text) {
    return percent_escaped(text, [](char each) { return each == '%' || each == '\r' || each == '\n'; });
}

std::string command_property(std::string_view text) {
    return percent_escaped(command_data(text), [](char each) { return each == ':' || each == ','; });
}

std::string github_command(const Message& message) {
    std::string properties;
    // The log shows only the message, so that repeats the place.
    std::string prefix;
    if (!message.places.empty()) {
        const auto& [path, start, end, excerpt, label] = message.places.front();
        properties = fmt::format("file={},", command_property(path_in_workspace(path)));
        if (start.line > 0) {
            properties += fmt::format("line={},endLine={},", start.line, end.line);
            // GitHub takes columns only within one line.
            if (start.line == end.line)
                properties += fmt::format("col={},endColumn={},", start.column, end.column);
            prefix = fmt::format("{}:{}:{}: ", path, start.line, start.column);
        }
    }
    return fmt::format("::{} {}title=graphcal-ls{}::{}\n",
                       message.level == MessageLevel::Note ? "notice" : level_name(message.level), properties,
                       message.code.empty() ? "" : fmt::format(" ({})", message.code),
                       command_data(prefix + message_and_help(message)));
}

}  // namespace

std::span<const MessagePlace> related_places(const Message& message) {
    return std::span(message.places).subspan(message.places.empty() ? 0 : 1);
}

std::string message_and_help(const Message& message) {
    return message.help.empty() ? message.message : fmt::format("{}\n{}", message.message, message.help);
}

std::string path_in_workspace(const std::string& path) {
    const std::optional<std::string> workspace = Disk().environment("GITHUB_WORKSPACE");
    if (!workspace || path == shown_path("-")) return path;
    const std::string root = Disk::canonical_folder(*workspace);
    const std::string whole = Disk::canonical(path);
    return whole.starts_with(root) ? whole.substr(root.size()) : path;
}

std::string json_of(const std::vector<Message>& messages) {
    std::string json = "[";
    for (const Message& message : messages)
        json.append(json.size() > 1 ? ",\n  " : "\n  ").append(message_json(message).text());
    return json.append(messages.empty() ? "]\n" : "\n]\n");
}

std::string github_commands_of(const std::vector<Message>& messages) {
    std::string commands;
    for (const Message& message : messages) commands += github_command(message);
    return commands;
}

}  // namespace graphcal::cli
